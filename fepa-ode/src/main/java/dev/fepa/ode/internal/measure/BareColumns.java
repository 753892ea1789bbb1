package dev.fepa.ode.internal.measure;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.collect.NameTable;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureSums;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Readout;
import java.util.List;

/** What is left of a lumped system in a deserialized steady state: one variable for each column. */
public final class BareColumns implements Readout {
  private final List<String> columns;
  private final NameTable index;

  public BareColumns(List<String> columns) {
    this.columns = columns;
    index = new NameTable(columns.size());
    columns.forEach(index::add);
    checkArgument(index.size() == columns.size(), "Two columns have one name");
  }

  /** The refusal of all that needs the system. */
  public static IllegalStateException leftBehind() {
    return new IllegalStateException(
        "This result was serialized without its lumped system, which that needs."
            + " Ask where it is solved, and send the answer");
  }

  @Override
  public List<String> variables() {
    return columns;
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  @Override
  public List<String> statesOf(String column) {
    throw leftBehind();
  }

  @Override
  public String equations() {
    throw leftBehind();
  }

  @Override
  public Observable column(String name) {
    int variable = index.find(name);
    checkArgument(variable >= 0, "This result was serialized with no column named %s", name);
    return new Observable.Variable(variable);
  }

  @Override
  public MeasureSums sums(Measure measure) {
    throw leftBehind();
  }
}
