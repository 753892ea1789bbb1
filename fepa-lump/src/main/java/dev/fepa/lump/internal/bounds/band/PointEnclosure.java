package dev.fepa.lump.internal.bounds.band;

import dev.fepa.ProgressListener;
import dev.fepa.lump.internal.bounds.circuit.CompiledEquations;
import dev.fepa.lump.internal.bounds.sets.Powers;
import dev.fepa.lump.internal.bounds.step.LinearParts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Encloses the one solution of equations that have no uncertain number, by ever dearer means. */
public final class PointEnclosure {

  /** The most {@link BoxRun#work} of one attempt. */
  private static final double WORK = 2e11;

  private PointEnclosure() {}

  /** Tries again with a finer surrogate or a larger zonotope, until the hull is narrow enough. */
  public static Hull of(
      CompiledEquations equations,
      double[] times,
      Predicate<Hull> isNarrow,
      ProgressListener progress) {
    int n = equations.coordinates;
    List<BoxRun.Task> attempts = new ArrayList<>();
    if (n > LinearParts.CHEAP_WHOLE) {
      attempts.add(new BoxRun.Task(equations, times, LinearParts.PART, 1e-11));
    }
    if (n <= LinearParts.LARGEST_WHOLE) {
      attempts.add(new BoxRun.Task(equations, times, n, 1e-8));
      attempts.add(new BoxRun.Task(equations, times, n, 1e-11));
    }
    Hull hull = Hull.ofLimits(equations, times);
    for (int i = 0; i < attempts.size() && (i == 0 || !isNarrow.test(hull)); i++) {
      hull = run(attempts.get(i), hull, progress).outer;
    }
    return hull;
  }

  static BoxRun run(BoxRun.Task task, Hull known, ProgressListener progress) {
    Hull none = new Hull(task.equations().outputs(), task.times().length);
    BoxRun run = new BoxRun(task, new Box(Powers.NONE, List.of()), known, none);
    run.run(WORK, share -> progress.progress("bounding errors", share));
    return run;
  }
}
