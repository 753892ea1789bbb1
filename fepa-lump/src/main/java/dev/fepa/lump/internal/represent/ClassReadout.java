package dev.fepa.lump.internal.represent;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSet;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Facades;
import dev.fepa.internal.classes.ClassNames;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.equations.MeasureSums;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Readout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Reads representatives as the classes that they stand for. Names are those of the original model.
 * A representative carries its class's name but not its agents, so only whole blocks can be read.
 */
final class ClassReadout implements Readout {
  private static final String COUNTED = "counted(";

  final ClassNames names;
  private final BlockSums blocks;
  private final Collection<Integer> atoms;
  final Readout counted;

  /** The other readout is that of the model of these atoms. */
  ClassReadout(ClassSet classes, Collection<Integer> atoms, Readout counted) {
    names = classes.names();
    blocks = classes.blocks();
    this.atoms = atoms;
    this.counted = counted;
  }

  @Override
  public List<String> variables() {
    return counted.variables();
  }

  /** With tables, the states of the template. Otherwise the first state of each block. */
  @Override
  public List<String> columns() {
    return names.hasTables()
        ? List.of(names.template.states)
        : blocks.heads().mapToObj(names::name).toList();
  }

  @Override
  public List<String> statesOf(String column) {
    return names.names(states(column));
  }

  private int[] states(String column) {
    int[] states = names.statesOf(column);
    if (names.isSum(column)) {
      return states;
    }
    int[] block = blocks.blockOf(states[0]);
    checkArgument(
        block.length == 1 || (block[0] == states[0] && !names.hasTables()),
        "%s is lumped into the sum named %s. Ask for that, or keep %s when lumping",
        column,
        names.hasTables() ? names.templateName(states[0]) : names.name(block[0]),
        column);
    return block;
  }

  @Override
  public String nameOfPlainColumn(String column) {
    return COUNTED + column + ")";
  }

  /** Whether this is the {@link #nameOfPlainColumn name} of a representative's own variable. */
  boolean isOfBase(String name) {
    return name.startsWith(COUNTED) && name.endsWith(")") && names.find(name) < 0;
  }

  @Override
  public Observable column(String name) {
    if (isOfBase(name)) {
      return counted.column(name.substring(COUNTED.length(), name.length() - 1));
    }
    int[] states = states(name);
    List<String> present = present(state -> Arrays.binarySearch(states, state) >= 0);
    return present.size() == 1
        ? counted.column(present.get(0))
        : counted.measure(Measure.population(present));
  }

  @Override
  public MeasureSums sums(Measure measure) {
    if (MeasureSpec.of(measure).states().isEmpty()) {
      return counted.sums(measure);
    }
    BitSet chosen = names.select(MeasureSpec.of(measure).states());
    int[] hidden = blocks.hidden(chosen);
    if (hidden.length > 0) {
      throw new IllegalArgumentException(
          "Representatives do not give %s, which is of some classes only. Keep %s when lumping"
              .formatted(MeasureSpec.of(measure).brief(), Checks.brief(names.names(hidden))));
    }
    return counted.sums(over(measure, present(chosen::get)));
  }

  /** The same measure of other states. */
  static Measure over(Measure measure, List<String> states) {
    // With none, a throughput would be that of the whole model.
    checkArgument(!states.isEmpty(), "A measure needs at least one state");
    MeasureSpec spec = MeasureSpec.of(measure);
    return Facades.wrap(
        Measure.class, new MeasureSpec(spec.kind(), spec.action(), ImmutableSet.copyOf(states)));
  }

  /** Whether the measure is of whole blocks. */
  boolean preserves(Measure measure) {
    return blocks.hidden(names.select(MeasureSpec.of(measure).states())).length == 0;
  }

  private List<String> present(IntPredicate isChosen) {
    return atoms.stream()
        .flatMapToInt(names::statesOfAtom)
        .filter(isChosen)
        .mapToObj(names::name)
        .toList();
  }

  @Override
  public String equations() {
    return counted.equations();
  }
}
