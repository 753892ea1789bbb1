package dev.fepa.ode.internal.models;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureSums;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.EquationWriter;
import dev.fepa.ode.internal.flows.FlowSystem;
import java.util.List;
import java.util.function.Supplier;

/** The readout of a process model, in full or lumped. */
public final class ModelReadout implements Readout {
  public final FlatModel model;

  /** The full network as it was compiled, before a lumping moved any of its numbers. */
  public final FlowSystem compiled;

  /** The full network, perhaps with other numbers than those that were compiled. */
  public final FlowSystem unlumped;

  /** An exact lumping of that. */
  public final Reduction reduction;

  private final Supplier<List<String>> variables;
  private final Supplier<int[]> firstOfColumn;
  private final Supplier<Buckets> statesOfColumn;
  private final Supplier<Unlumping> unlumping;
  private final Supplier<MeasurePlaces> places;

  public ModelReadout(Compilation full, FlowSystem unlumped, Reduction reduction) {
    model = full.model;
    compiled = full.network;
    this.unlumped = unlumped;
    this.reduction = reduction;
    variables = Suppliers.memoize(() -> names(Numbering.firstMembers(reduction.variableOf)));
    firstOfColumn = Suppliers.memoize(() -> Numbering.firstMembers(reduction.columnOf));
    statesOfColumn =
        Suppliers.memoize(() -> Buckets.of(firstOfColumn.get().length, reduction.columnOf));
    unlumping = Suppliers.memoize(() -> new Unlumping(full, unlumped, reduction));
    places = Suppliers.memoize(() -> unlumping.get().places());
  }

  @Override
  public List<String> variables() {
    return variables.get();
  }

  @Override
  public List<String> columns() {
    return names(firstOfColumn.get());
  }

  @Override
  public List<String> statesOf(String column) {
    return names(
        isSum(column)
            ? model.select(List.of(column))
            : statesOfColumn.get().toArray(reduction.columnOf[headOf(column)]));
  }

  /** Whether the name can only be that of a sum over classes, as Think is over Think[acme]. */
  public boolean isSum(String name) {
    return model.findState(name) < 0 && !name.contains("*");
  }

  @Override
  public String equations() {
    // A lumped flow can stand for several actions.
    return EquationWriter.of(
        reduction.network,
        variables(),
        k -> reduction.network == unlumped ? model.actions[unlumping.get().actionOf(k)] : "");
  }

  @Override
  public Observable column(String name) {
    return isSum(name)
        ? measure(Measure.population(name))
        : new Observable.Variable(variableOf(name));
  }

  @Override
  public MeasureSums sums(Measure measure) {
    return terms(measure).in(places.get());
  }

  /**
   * What a measure adds up.
   *
   * @throws IllegalArgumentException if the model lacks it or the lumping does not preserve it
   */
  public MeasureTerms terms(Measure measure) {
    return new MeasureTerms(unlumping.get(), measure).preserved();
  }

  /** Whether the lumping preserves a measure, which the model must have. */
  public boolean preserves(Measure measure) {
    return new MeasureTerms(unlumping.get(), measure).hidden.isEmpty();
  }

  /** The variable that a column equals. */
  public int variableOf(String column) {
    return reduction.variableOf[headOf(column)];
  }

  private int headOf(String column) {
    int state = model.state(column);
    int head = firstOfColumn.get()[reduction.columnOf[state]];
    checkArgument(
        head == state,
        "%s is lumped into the sum named %s. Ask for that, or keep %s when lumping",
        column,
        model.states[head],
        column);
    return state;
  }

  private List<String> names(int[] states) {
    ImmutableList.Builder<String> names = ImmutableList.builderWithExpectedSize(states.length);
    for (int state : states) {
      names.add(model.states[state]);
    }
    return names.build();
  }
}
