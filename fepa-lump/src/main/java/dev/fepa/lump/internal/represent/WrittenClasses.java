package dev.fepa.lump.internal.represent;

import com.google.common.primitives.Ints;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.Synchronisation;
import dev.fepa.internal.classes.ClassNames;
import dev.fepa.internal.classes.ClassReader;
import dev.fepa.internal.classes.CountedAtoms;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.lump.Centre;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.atoms.AtomLumping;
import dev.fepa.lump.internal.atoms.PrunedModel;
import dev.fepa.lump.internal.atoms.isomorphism.AtomEdges;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.lump.internal.search.Request.Slack;
import dev.fepa.ode.internal.flows.Compilation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * Classes that a model writes out one by one. Those that OFL would merge with no limit on ε share a
 * block.
 *
 * @param full the model, compiled with its transitions at rate 0
 * @param rates by transition of that. No other component depends on the parameters
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record WrittenClasses(
    Model model,
    Compilation full,
    ClassNames names,
    BlockSums blocks,
    List<Shape> shapes,
    AtomEdges edges,
    int[] headOfState,
    double[] rates)
    implements ClassSet {
  /** Atoms share a block only if a bijection keeps the colours of their states. */
  public static WrittenClasses of(Model model, Synchronisation rho, int[] colourOfState) {
    Model structure = ModelVariation.of(model).structure;
    FlatModel flat = FlatModel.of(structure);
    flat.checkClosedAndConstant("Representing classes that come from no table");
    Compilation full = Compilation.of(flat, rho);
    Slack unlimited = new Slack(Arrays.stream(flat.rate).sum(), 0);
    Request request =
        new Request(colourOfState, unlimited, Slack.NONE, Centre.PLAIN, ProgressListener.NONE);
    AtomEdges edges = AtomEdges.of(full);
    AtomBlocks blocks =
        Objects.requireNonNull(AtomLumping.find(LumpingKind.OFL, structure, full, request).atoms);
    List<Shape> shapes =
        Arrays.stream(Numbering.members(blocks.blockOfAtom))
            .filter(atoms -> atoms.length > 1)
            .map(atoms -> shape(atoms, edges, flat))
            .toList();
    return new WrittenClasses(
        model,
        full,
        new ClassNames(flat, Map.of()),
        new BlockSums(blocks),
        shapes,
        edges,
        blocks.headOfState(),
        flat.rate);
  }

  private static Shape shape(int[] atoms, AtomEdges edges, FlatModel flat) {
    int head = atoms[0];
    int[] own = IntStream.range(edges.start(head), edges.start(head + 1)).toArray();
    return new Shape(
        atoms,
        edges.size(head),
        new BitSet(),
        Arrays.stream(own).map(e -> edges.source[e] - flat.firstState[head]).toArray(),
        Arrays.stream(own).mapToObj(e -> flat.actions[edges.action[e]]).toArray(String[]::new),
        Arrays.stream(own).map(e -> edges.target[e] - flat.firstState[head]).toArray());
  }

  @Override
  public ClassReader reader(Shape shape) {
    FlatModel flat = full.model;
    int[] transitions = full.transitionOfFlow;
    int head = shape.atoms()[0];
    return (atom, numbers) -> {
      Arrays.fill(numbers, 0);
      for (int k = flat.firstTransition[atom]; k < flat.firstTransition[atom + 1]; k++) {
        int flow = Arrays.binarySearch(transitions, k);
        if (flow >= 0) {
          numbers[edges.image(edges.edgeOfFlow[flow], headOfState) - edges.start(head)] += rates[k];
        }
      }
      for (int s = flat.firstState[atom]; s < flat.firstState[atom + 1]; s++) {
        numbers[shape.transitions() + headOfState[s] - flat.firstState[head]] = flat.initial[s];
      }
    };
  }

  @Override
  public Laws laws(Shape shape) {
    return Laws.NONE;
  }

  @Override
  public ClassSet under(Map<Parameter, Double> values) {
    double[] others = ModelVariation.of(model).rates(values);
    return new WrittenClasses(model, full, names, blocks, shapes, edges, headOfState, others);
  }

  @Override
  public Model counted(SortedMap<Integer, Double> counts) {
    FlatModel flat = full.model;
    return PrunedModel.of(
        ModelVariation.of(model).structure,
        full,
        Ints.toArray(counts.keySet()),
        atom -> {
          AtomGraph graph = AtomGraph.of(flat.atoms[atom]);

          return CountedAtoms.of(
              graph.withRates(
                  Arrays.copyOfRange(
                      rates, flat.firstTransition[atom], flat.firstTransition[atom + 1])),
              graph::formulas,
              Objects.requireNonNull(counts.get(atom)));
        });
  }
}
