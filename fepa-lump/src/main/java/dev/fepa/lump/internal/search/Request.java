package dev.fepa.lump.internal.search;

import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.internal.model.Event;
import dev.fepa.lump.Centre;
import dev.fepa.ode.internal.equations.Timeline;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the user asked of one search, with names resolved. */
public final class Request {
  /**
   * How far a number may move: by {@code absolute}, or by {@code share} of itself.
   *
   * @param isGiven whether it was asked for. Only then does it limit a search for a target
   */
  public record Slack(double absolute, double share, boolean isGiven) {
    public static final Slack NONE = new Slack(0, 0, false);

    public Slack(double absolute, double share) {
      this(absolute, share, true);
    }

    /** How far a value may move. 1.1 − 1.0 is above 0.1 in binary, so rounding is allowed for. */
    public double reach(double value) {
      return absolute + share * value + Rounding.RELATIVE * value;
    }

    /** Whether some centre is within reach of both values, of which the first is the lower. */
    public boolean bridges(double low, double high) {
      return high - low <= reach(low) + reach(high);
    }

    public boolean isNone() {
      return absolute == 0 && share == 0;
    }
  }

  /**
   * The starting partition, by state, numbered from 0 in the order of first states. States of
   * different colours never share a variable. A kept state has a colour of its own.
   */
  public final int[] colourOf;

  public final Slack rates;
  public final Slack populations;
  public final Centre centre;
  public final ProgressListener progress;

  /** The phases of a solve, in each of which the partition must hold too. */
  public final Timeline<Map<Parameter, Double>> schedule;

  /** By state. States of different classes may be found equal, but are never added up. */
  public final int[] sumClassOf;

  /** Values that events may give parameters, at which the partition must hold too. */
  private final List<Map<Parameter, Double>> probes;

  /** A request with no schedule. */
  public Request(
      int[] colourOf, Slack rates, Slack populations, Centre centre, ProgressListener progress) {
    this(colourOf, rates, populations, centre, progress, Timeline.constant(Map.of()));
  }

  public Request(
      int[] colourOf,
      Slack rates,
      Slack populations,
      Centre centre,
      ProgressListener progress,
      Timeline<Map<Parameter, Double>> schedule) {
    this(
        colourOf,
        rates,
        populations,
        centre,
        progress,
        schedule,
        new int[colourOf.length],
        List.of());
  }

  private Request(
      int[] colourOf,
      Slack rates,
      Slack populations,
      Centre centre,
      ProgressListener progress,
      Timeline<Map<Parameter, Double>> schedule,
      int[] sumClassOf,
      List<Map<Parameter, Double>> probes) {
    this.sumClassOf = sumClassOf;
    this.probes = probes;
    this.colourOf = colourOf;
    this.rates = rates;
    this.populations = populations;
    this.centre = centre;
    this.progress = progress;
    this.schedule = schedule;
  }

  /** The same, for a lumping that is to follow these events too. */
  public Request bearing(List<Event> events, EventScope scope) {
    if (events.isEmpty()) {
      return this;
    }
    EventDemands demands = new EventDemands(events, scope);
    return new Request(
        demands.split(colourOf),
        rates,
        populations,
        centre,
        progress,
        schedule,
        demands.sumClasses(colourOf.length),
        EventDemands.probes(events, scope.variation(), schedule));
  }

  /** All other values at which the partition must hold. */
  public List<Map<Parameter, Double>> otherValues() {
    return Stream.concat(changes().stream(), probes.stream()).toList();
  }

  /** The values of each phase that sets any. */
  public List<Map<Parameter, Double>> changes() {
    return schedule.values().stream().filter(values -> !values.isEmpty()).toList();
  }

  /** A lumping, and then the same under each of the {@link #changes} unless no number may move. */
  public <L> List<L> throughout(L lumping, Function<Map<Parameter, Double>, L> under) {
    return rates.isNone() && populations.isNone()
        ? List.of(lumping)
        : Stream.concat(Stream.of(lumping), changes().stream().map(under)).toList();
  }

  /** The same search from these colours, for one set of rates. */
  public Request from(int[] colours, ProgressListener listener) {
    return new Request(colours, rates, populations, centre, listener);
  }
}
