package dev.fepa.ode.internal.measure;

import dev.fepa.ode.Measure;
import java.util.List;

/** What the variables of a system mean to its user. It is immutable. */
public interface Readout {
  /** The name of each variable. */
  List<String> variables();

  /** The names of the values that a solve reports unless told otherwise. */
  List<String> columns();

  /**
   * The states or species that a column adds up, or else the column alone.
   *
   * @throws IllegalArgumentException if the system has no such column
   */
  List<String> statesOf(String column);

  /**
   * Reads these columns, then these measures.
   *
   * @throws IllegalArgumentException if the system has no such column or cannot give a measure
   */
  Probe probe(List<String> columns, List<Measure> measures);

  /** The ODEs as text for people. */
  String equations();
}
