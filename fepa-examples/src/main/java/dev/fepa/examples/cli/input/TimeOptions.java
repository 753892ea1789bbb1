package dev.fepa.examples.cli.input;

import dev.fepa.Parameter;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a solve over time. */
public final class TimeOptions {
  @Option(
      names = "--tolerance",
      paramLabel = "X",
      converter = Arguments.Decimal.class,
      description =
          "The solver's error in each step. The default is 1e-8, and with --max-error it is never more.")
  public @Nullable Double tolerance;

  @Option(
      names = "--at",
      paramLabel = "T:NAME=VALUE",
      description = "From time T on, a parameter has this value. Repeatable.")
  List<String> changes = new ArrayList<>();

  public boolean areGiven() {
    return tolerance != null || !changes.isEmpty();
  }

  /** The times and the tolerance, which can be checked before a file is read. */
  public SolveOptions options(double until, @Nullable Double step, boolean hasTarget) {
    SolveOptions timed = WrongCall.ifRefused("--until", () -> SolveOptions.until(until));
    SolveOptions stepped =
        WrongCall.ifRefused("--step", () -> step == null ? timed : timed.step(step));
    SolveOptions asked =
        WrongCall.ifRefused(
            "--tolerance", () -> tolerance == null ? stepped : stepped.tolerance(tolerance));
    // The search for a lumping allows for the solver's error at the default tolerance only.
    return hasTarget && asked.tolerance() > stepped.tolerance() ? stepped : asked;
  }

  /** The options with the changes of --at. */
  public SolveOptions scheduled(SolveOptions options, FullSystem system) {
    SolveOptions result = options;
    for (String change : changes) {
      int colon = change.indexOf(':');
      int equals = change.lastIndexOf('=');
      WrongCall.unless(
          colon > 0 && equals > colon + 1,
          "--at: '" + change + "' is not T:NAME=VALUE, such as 10:rate=2");
      double time = Arguments.number("--at", change.substring(0, colon));
      String name = change.substring(colon + 1, equals).strip();
      Parameter parameter = WrongCall.ifRefused("--at", () -> system.parseParameter(name));
      double value = Arguments.number("--at", change.substring(equals + 1));
      WrongCall.check("--at", () -> system.check(Map.of(parameter, value)));
      SolveOptions before = result;
      result = WrongCall.ifRefused("--at", () -> before.at(time, parameter, value));
    }
    return result;
  }
}
