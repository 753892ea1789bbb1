package dev.fepa.lump;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.internal.represent.EstimateTarget;
import dev.fepa.lump.internal.search.PhaseRates;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.lump.internal.search.Request.Slack;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.problem.Experiment;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a lumping was told. It is written only before a constructor stores it in a final field. */
final class LumpingSettings {
  Slack rates = Slack.NONE;
  Slack populations = Slack.NONE;
  Centre centre = Centre.WEIGHTED;
  List<String> kept = List.of();
  List<List<String>> start = List.of();

  SolveOptions options = changesOf(SolveOptions.until(1));
  int order;
  boolean mayRaiseOrder;
  @Nullable ErrorTarget target;
  int representatives = Integer.MAX_VALUE;
  boolean isRepresented;
  @Nullable EstimateTarget estimate;
  ProgressListener progress = ProgressListener.NONE;

  LumpingSettings copy() {
    LumpingSettings copy = new LumpingSettings();
    copy.rates = rates;
    copy.populations = populations;
    copy.centre = centre;
    copy.kept = kept;
    copy.start = start;

    copy.options = options;
    copy.order = order;
    copy.mayRaiseOrder = mayRaiseOrder;
    copy.target = target;
    copy.representatives = representatives;
    copy.isRepresented = isRepresented;
    copy.estimate = estimate;
    copy.progress = progress;
    return copy;
  }

  /** Of a plain schedule, only the changes are kept. */
  static SolveOptions changesOf(SolveOptions options) {
    Experiment experiment = Experiment.of(options);
    return experiment.isSchedule()
        ? PhaseRates.options(experiment.scheduled(), Double.MAX_VALUE)
        : options.withDefaultSolver();
  }

  /** Whether no number may move, be it by a given amount or towards a target. */
  boolean movesNothing() {
    return rates.isNone() && populations.isNone() && target == null;
  }

  /** Whether some states must stay apart. */
  boolean separatesStates() {
    return !kept.isEmpty() || !start.isEmpty();
  }

  Request request(
      int states, Function<List<String>, int[]> select, Timeline<Map<Parameter, Double>> schedule) {
    return new Request(colours(states, select), rates, populations, centre, progress, schedule);
  }

  /** The starting partition, in which each kept state is alone. */
  int[] colours(int states, Function<List<String>, int[]> select) {
    int[] colourOf = new int[states];
    int colour = 0;
    for (List<String> block : start) {
      colour++;
      for (String name : block) {
        for (int state : select.apply(List.of(name))) {
          checkArgument(colourOf[state] == 0, "State %s is in the starting partition twice", name);
          colourOf[state] = colour;
        }
      }
    }
    for (int state : select.apply(kept)) {
      colourOf[state] = ++colour;
    }
    return Numbering.canonical(colourOf);
  }

  String describe(LumpingKind kind) {
    StringJoiner text = new StringJoiner(", ").add(kind + " lumping");

    if (rates.isGiven()) {
      text.add(
          rates.share() > 0 ? "relative epsilon " + rates.share() : "epsilon " + rates.absolute());
    }
    if (populations.isGiven()) {
      text.add("delta " + populations.absolute());
    }
    if (order > 0) {
      text.add("order " + order);
    }
    if (target != null) {
      text.add(target.toString());
    }
    if (representatives < Integer.MAX_VALUE) {
      text.add("at most " + representatives + " representatives");
    }
    if (estimate != null) {
      text.add("estimated within " + estimate.share() + " until " + estimate.until());
    }
    return text.toString();
  }
}
