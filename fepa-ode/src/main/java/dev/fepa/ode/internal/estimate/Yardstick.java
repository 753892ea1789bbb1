package dev.fepa.ode.internal.estimate;

import dev.fepa.ProgressListener;
import dev.fepa.ode.Measure;
import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveOptions;
import java.util.List;

/** A system that results are held against. Each of its rows has the columns, then the measures. */
public interface Yardstick {
  /** Solves over time. */
  void sample(
      SolveOptions options, List<String> columns, List<Measure> measures, RowListener listener);

  /** A new row for the steady state, which is settled further than a user's. */
  double[] limit(List<String> columns, List<Measure> measures, ProgressListener progress);
}
