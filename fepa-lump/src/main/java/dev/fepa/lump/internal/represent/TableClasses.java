package dev.fepa.lump.internal.represent;

import static com.google.common.base.Preconditions.checkArgument;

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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/** The classes of tables. The rows of one table have one shape, so nothing needs matching. */
public record TableClasses(TabledModel model, BlockSums blocks, List<Shape> shapes)
    implements ClassSet {
  /**
   * Rows share a block unless the colours of their states differ. Laws read only sums over all
   * rows.
   *
   * @throws IllegalArgumentException if the classes of a block do not share their laws
   */
  public static TableClasses of(TabledModel model, int[] colourOfState) {
    ClassNames names = model.names;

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
