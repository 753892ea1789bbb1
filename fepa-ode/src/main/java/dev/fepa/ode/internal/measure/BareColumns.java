package dev.fepa.ode.internal.measure;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.collect.NameTable;
import dev.fepa.ode.Measure;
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
  public Probe probe(List<String> chosen, List<Measure> measures) {
    if (!measures.isEmpty()) {
      throw leftBehind();
    }
    return new Probe(chosen.stream().mapToInt(this::variableOf).toArray(), values -> values);
  }

  @Override
  public String equations() {
    throw leftBehind();
  }

  private int variableOf(String column) {
    int variable = index.find(column);
    checkArgument(variable >= 0, "This result was serialized with no column named %s", column);
    return variable;
  }
}
