package dev.fepa.chain.internal.simulate;

import com.google.common.primitives.Ints;
import dev.fepa.ProgressListener;
import dev.fepa.chain.internal.MeansAndDeviations;
import dev.fepa.chain.internal.Observation;
import dev.fepa.internal.Checks;
import dev.fepa.internal.serial.FormReader;
import dev.fepa.internal.serial.FormWriter;
import dev.fepa.ode.internal.jumps.JumpProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Long-run moments from independent runs. Each run gives one time average, so the intervals need no
 * guess at a correlation time, and a chain with several closed classes gets their right mixture. It
 * is immutable.
 */
public final class LongRun {
  /** The chance that a settled chain is said to drift. */
  private static final double FALSE_ALARM = 1e-3;

  public final List<String> names;

  private final int[] ratios;
  private final Tally tally;
  private final AverageCells cells;

  private LongRun(List<String> names, int[] ratios, Tally tally) {
    this.names = names;
    this.ratios = ratios;
    this.tally = tally;
    cells = new AverageCells(names.size() + ratios.length);
  }

  public static LongRun simulate(
      JumpProcess process,
      Observation observation,
      double length,
      RunRange runs,
      ProgressListener progress) {
    Tally tally =
        Tally.of(
            runs,
            () -> new TimeAverages(process, observation, length, events -> {}),
            "simulating",
            progress);
    return new LongRun(observation.names, observation.ratios, tally);
  }

  public LongRun merge(LongRun other) {
    return new LongRun(names, ratios, tally.merge(other.tally));
  }

  /** Writes the stable form, which fixes the order of the {@link AverageCells}. */
  public void write(FormWriter out) {
    tally.write(out.texts(names).list(Ints.asList(ratios), out::integer));
  }

  public static LongRun read(FormReader in) {
    List<String> names = in.texts();
    int[] ratios = Ints.toArray(in.list(() -> in.index(names.size())));
    int cells = new AverageCells(names.size() + ratios.length).count(ratios.length);
    return new LongRun(names, ratios, Tally.read(in, cells));
  }

  public int runs() {
    return tally.runs();
  }

  /** The variance is that within a run plus that between the runs. */
  public MeansAndDeviations moments() {
    double[] mean = new double[cells.width()];
    double[] sd = new double[mean.length];
    for (int i = 0; i < mean.length; i++) {
      mean[i] = tally.mean(cells.mean(i));
      double between = runs() > 1 ? tally.variance(cells.mean(i)) : 0;
      sd[i] = Math.sqrt(tally.mean(cells.variance(i)) + between);
    }
    return new MeansAndDeviations(mean, sd).withRatios(ratios);
  }

  /** Half the 95% interval for each name. That of a ratio comes from the delta method. */
  public double[] intervals() {
    double factor = Tally.intervalFactor(runs());
    double[] half = new double[names.size()];
    for (int i = 0; i < half.length; i++) {
      half[i] = factor * Math.sqrt(tally.variance(cells.mean(i)));
    }
    for (int r = 0; r < ratios.length; r++) {
      int top = cells.mean(ratios[r]);
      int bottom = cells.mean(names.size() + r);
      half[ratios[r]] = factor * tally.spreadOfRatio(top, bottom, cells.product(r));
    }
    return half;
  }

  /** The signs that the runs were too short. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    // Once settled, a run's drift is about as likely to have one sign as the other. By Hoeffding's
    // inequality the sum over the root of the sum of squares then passes z with chance 2e^(−z²/2).
    double limit = 2 * Math.log(2 * names.size() / FALSE_ALARM);
    List<String> drifting =
        IntStream.range(0, names.size())
            .filter(
                i -> {
                  double drift = tally.mean(cells.drift(i));
                  return runs() * drift * drift > limit * tally.meanSquare(cells.drift(i))
                      && Math.abs(drift) > 1e-12 * Math.abs(tally.mean(cells.mean(i)));
                })
            .mapToObj(names::get)
            .toList();
    if (!drifting.isEmpty()) {
      warnings.add(
          "The runs were still drifting in %s, so the intervals may miss the long run. Make the runs longer"
              .formatted(Checks.brief(drifting)));
    }
    long died = Math.round(tally.mean(AverageCells.DIED) * runs());
    if (died > 0 && tally.mean(AverageCells.ALIVE) > 0) {
      warnings.add(
          "%s of %s runs came to a deadlock late, so in the long run the others may too. Make the runs longer"
              .formatted(died, runs()));
    }
    return warnings;
  }
}
