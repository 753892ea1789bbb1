package dev.fepa.lump.internal.represent;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSet;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.internal.classes.ClassNames;
import dev.fepa.internal.classes.ClassReader;
import dev.fepa.internal.classes.TabledModel;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.collect.PairTable;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.lump.internal.quotient.AtomBlocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;

/** The classes of tables. The rows of one table have one shape, so nothing needs matching. */
public record TableClasses(TabledModel model, BlockSums blocks, List<Shape> shapes)
    implements ClassSet {
  /**
   * Rows share a block unless their states differ in colour, or a law reads one and not the other.
   *
   * @throws IllegalArgumentException if the classes of a block do not share their laws
   */
  public static TableClasses of(TabledModel model, int[] given) {
    ClassNames names = model.names;
    int[] colourOfState = partedByLaws(model, given);
    PairTable colours = new PairTable();
    int[] label = new int[names.atomCount()];
    for (int atom = 0; atom < label.length; atom++) {
      label[atom] = colours.add(-1, names.origin(atom));
      for (int s = names.firstState(atom), end = names.firstState(atom + 1); s < end; s++) {
        label[atom] = colours.add(label[atom], colourOfState[s]);
      }
    }
    int[] blockOfAtom = Numbering.canonical(label);
    int[] blockOfState = new int[colourOfState.length];
    List<Shape> shapes = new ArrayList<>();
    int firstBlock = 0;
    for (int[] atoms : Numbering.members(blockOfAtom)) {
      AtomGraph graph = model.graph(names.origin(atoms[0]));
      for (int atom : atoms) {
        for (int s = 0, first = names.firstState(atom); s < graph.states.length; s++) {
          blockOfState[first + s] = firstBlock + s;
        }
      }
      firstBlock += graph.states.length;
      if (atoms.length > 1) {
        Optional<String> own = model.ownLaw(names.origin(atoms[0]));
        checkArgument(
            own.isEmpty(),
            "Representatives need classes whose laws differ by a constant factor only, but the law for the %s has a column inside it. Solve without lumping",
            own.orElse(""));
        shapes.add(
            new Shape(
                atoms, graph.states.length, graph.fixed, graph.source, graph.action, graph.target));
      }
    }
    return new TableClasses(
        model, new BlockSums(new AtomBlocks(blockOfAtom, blockOfState)), shapes);
  }

  /** Makes each sum that a law reads a sum of whole blocks. */
  private static int[] partedByLaws(TabledModel model, int[] colours) {
    Set<String> read =
        model.variation.laws().modulators.stream()
            .flatMap(law -> law.readings().stream())
            .filter(reading -> !reading.isClock())
            .flatMap(reading -> reading.states().stream())
            .filter(entry -> model.names.template.findState(entry) < 0)
            .collect(ImmutableSet.toImmutableSet());
    int[] parted = colours;
    for (String entry : read) {
      int[] inside = new int[colours.length];
      Arrays.stream(model.names.matching(entry)).forEach(state -> inside[state] = 1);
      parted = PairTable.meet(parted, inside);
    }
    return parted;
  }

  @Override
  public Laws laws(Shape shape) {
    return model.graph(model.names.origin(shape.atoms()[0])).laws;
  }

  @Override
  public ClassNames names() {
    return model.names;
  }

  @Override
  public ClassReader reader(Shape shape) {
    return model.reader(model.names.origin(shape.atoms()[0]));
  }

  @Override
  public ClassSet under(Map<Parameter, Double> values) {
    return new TableClasses(model.under(values), blocks, shapes);
  }

  @Override
  public Model counted(SortedMap<Integer, Double> counts) {
    return model.counted(counts);
  }
}
