package dev.fepa.chain;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import dev.fepa.chain.internal.MeansAndDeviations;
import dev.fepa.chain.internal.passage.StaySample;
import dev.fepa.chain.internal.passage.SurvivalCurve;
import dev.fepa.chain.internal.simulate.LongRun;
import dev.fepa.chain.internal.simulate.TimeCourse;
import dev.fepa.internal.serial.FormReader;
import dev.fepa.internal.serial.FormWriter;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** The stable form of this package's values. A simulated result keeps all that a merge needs. */
final class ChainForm extends SerialForm {
  private static final long serialVersionUID = 1L;

  private ChainForm(String kind, Consumer<FormWriter> contents) {
    super(kind, contents);
  }

  @Override
  protected Object read(String kind, FormReader in) {
    return switch (kind) {
      case "runs" -> readRuns(in);
      case "passage" -> readPassage(in);
      case "moments", "moments with warnings" -> readMoments(kind, in);
      case "steady moments", "steady moments with warnings" -> readSteadyMoments(kind, in);
      case "passage time" -> new PassageTime(SurvivalCurve.read(in));
      case "simulated moments", "simulated moments with ratios" -> {
        Provenance of = readProvenance(in);
        yield new SimulatedMoments(
            of,
            TimeCourse.read(in, of.subjects().size(), of.times().size(), kind.endsWith("ratios")));
      }
      case "simulated steady moments" ->
          new SimulatedSteadyMoments(readProvenance(in), List.of(), LongRun.read(in));
      case "simulated passage time" ->
          new SimulatedPassageTime(readProvenance(in), StaySample.read(in));
      default -> throw unknown(kind);
    };
  }

  static ChainForm of(Runs r) {
    return new ChainForm(
        "runs",
        out -> out.integer(r.from).integer(r.to).bits(r.seed).integer(r.threads).number(r.length));
  }

  private static Runs readRuns(FormReader in) {
    Runs runs = Runs.of(Integer.MAX_VALUE).range(in.integer(), in.integer()).seed(in.bits());
    int threads = in.integer();
    runs = threads == Runs.AUTOMATIC ? runs : runs.threads(threads);
    double length = in.number();
    return length == Runs.AUTOMATIC ? runs : runs.length(length);
  }

  static ChainForm of(Passage passage) {
    return new ChainForm(
        "passage",
        out -> {
          out.texts(passage.states).flag(passage.entry.isPresent()).part(passage.changes);
          passage.entry.ifPresent(out::number);
        });
  }

  private static Passage readPassage(FormReader in) {
    Passage steady = Passage.through(in.texts());
    Passage passage = in.flag() ? steady.enteringAt(in.number()) : steady;
    return new Passage(passage.states, passage.entry, in.part(SolveOptions.class));
  }

  static ChainForm of(Moments moments) {
    return warned(
        "moments", moments.warnings(), out -> out.part(moments.mean()).part(moments.sd()));
  }

  /** Warnings make a kind of their own, so that a result with none keeps its first form. */
  private static ChainForm warned(String kind, List<String> warnings, Consumer<FormWriter> rest) {
    return warnings.isEmpty()
        ? new ChainForm(kind, rest)
        : new ChainForm(kind + " with warnings", rest.andThen(out -> out.texts(warnings)));
  }

  private static List<String> readWarnings(String kind, FormReader in) {
    return kind.endsWith("warnings") ? in.texts() : List.of();
  }

  private static Moments readMoments(String kind, FormReader in) {
    Trajectory mean = in.part(Trajectory.class);
    Trajectory sd = in.part(Trajectory.class);
    checkArgument(
        mean.columns().equals(sd.columns()) && Arrays.equals(mean.times(), sd.times()),
        "Its means and deviations do not match");
    return new Moments(mean, sd, readWarnings(kind, in));
  }

  static ChainForm of(SteadyMoments steady) {
    return warned(
        "steady moments",
        steady.warnings(),
        out ->
            out.texts(steady.columns())
                .numbers(steady.moments.mean())
                .numbers(steady.moments.sd()));
  }

  private static SteadyMoments readSteadyMoments(String kind, FormReader in) {
    List<String> columns = in.texts();
    return new SteadyMoments(
        columns,
        List.of(),
        new MeansAndDeviations(in.numbers(columns.size()), in.numbers(columns.size())),
        readWarnings(kind, in));
  }

  static ChainForm of(PassageTime time) {
    return new ChainForm("passage time", ((SurvivalCurve) time.distribution)::write);
  }

  static ChainForm of(SimulatedMoments result) {
    String kind = "simulated moments" + (result.course.hasRatios() ? " with ratios" : "");
    return simulated(kind, result.provenance, result.course::write);
  }

  static ChainForm of(SimulatedSteadyMoments result) {
    return simulated("simulated steady moments", result.provenance, result.averages::write);
  }

  static ChainForm of(SimulatedPassageTime result) {
    return simulated("simulated passage time", result.provenance, result.sample::write);
  }

  private static ChainForm simulated(String kind, Provenance of, Consumer<FormWriter> runs) {
    return new ChainForm(
        kind,
        out -> {
          out.bits(of.chain()).bits(of.seed()).texts(of.subjects());
          runs.accept(out.list(of.times(), out::number));
        });
  }

  private static Provenance readProvenance(FormReader in) {
    Provenance of = new Provenance(in.bits(), in.bits(), in.texts(), Doubles.asList(in.numbers()));
    checkArgument(!of.times().isEmpty(), "It has no time");
    return of;
  }
}
