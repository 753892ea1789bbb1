package dev.fepa.examples.cli.input;

import com.google.common.base.Splitter;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a solve over time. */
public final class TimeOptions {
  public static final String TIMES_HELP = "Prints rows at just these times.";

  private static final Pattern BEFORE_COLON = Pattern.compile("(?:[^:\"]++|\"[^\"]*+\")++:");

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      converter = Arguments.Decimal.class,
      description =
          "The solver's error in each step. The default is 1e-8, and with --max-error it is never more.")
  public @Nullable Double tolerance;

  @Option(
      names = "--at",
      paramLabel = "T:NAME=FORMULA",
      description =
          "At time T, gives a parameter, a species or population(STATE) a new value. NAME+=FORMULA adds to it. Repeatable.")
  List<String> changes = new ArrayList<>();

  @Option(
      names = "--when",
      paramLabel = "CONDITION:NAME=FORMULA",
      description =
          "Makes such a change each time that the condition turns true, or with 'CONDITION after DELAY' that much later. Repeatable.")
  List<String> triggers = new ArrayList<>();

  @Option(
      names = "--from-steady",
      description = "Starts from the steady state. Changes at time 0 come after that.")
  public boolean fromSteady;

  public boolean areGiven() {
    return tolerance != null || makeChanges();
  }

  /** Whether the solve is more than a plain run from the initial state. */
  public boolean makeChanges() {
    return !changes.isEmpty() || !triggers.isEmpty() || fromSteady;
  }

  /** As {@link #options(double, Double, boolean)}, for the rows of --times. */
  public SolveOptions options(String times, boolean hasTarget) {
    double[] rows =
        Splitter.on(',')
            .splitToStream(times)
            .mapToDouble(time -> Arguments.number("--times", time))
            .toArray();
    return withTolerance(
        WrongCall.ifRefused("--times", () -> SolveOptions.atTimes(rows)), hasTarget);
  }

  /** The times and the tolerance, which can be checked before a file is read. */
  public SolveOptions options(double until, @Nullable Double step, boolean hasTarget) {
    SolveOptions timed = WrongCall.ifRefused("--until", () -> SolveOptions.until(until));
    return withTolerance(
        WrongCall.ifRefused("--step", () -> step == null ? timed : timed.step(step)), hasTarget);
  }

  private SolveOptions withTolerance(SolveOptions stepped, boolean hasTarget) {
    SolveOptions asked =
        WrongCall.ifRefused(
            "--tolerance", () -> tolerance == null ? stepped : stepped.tolerance(tolerance));
    // The search for a lumping allows for the solver's error at the default tolerance only.
    return hasTarget && asked.tolerance() > stepped.tolerance() ? stepped : asked;
  }

  /** The options with the changes of --at and --when, and the start of --from-steady. */
  public SolveOptions scheduled(SolveOptions options, FullSystem system) {
    SolveOptions result = fromSteady ? options.fromSteadyState() : options;
    for (String text : changes) {
      int colon = colon("--at", text, "T:NAME=VALUE, such as 10:rate=2");
      double time = Arguments.number("--at", text.substring(0, colon));
      SolveOptions before = result;
      result =
          WrongCall.ifRefused(
              "--at", () -> before.at(time, system.parseChange(text.substring(colon + 1))));
    }
    for (String text : triggers) {
      int colon = colon("--when", text, "CONDITION:NAME=FORMULA, such as 'I>100:beta=beta/2'");
      SolveOptions before = result;
      result =
          WrongCall.ifRefused(
              "--when",
              () ->
                  before.when(
                      text.substring(0, colon),
                      List.of(system.parseChange(text.substring(colon + 1)))));
    }
    return result;
  }

  /** The first colon that is not in a quoted name. */
  private static int colon(String option, String text, String form) {
    Matcher head = BEFORE_COLON.matcher(text);
    if (!head.lookingAt() || text.lastIndexOf('=') <= head.end()) {
      throw WrongCall.isNot(option, text, form).get();
    }
    return head.end() - 1;
  }
}
