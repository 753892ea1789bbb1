package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.model.FlatModel;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One axis of a {@link Sweep}: its values, and the rates or populations that each one sets. */
final class Axis {
  enum Kind {
    RATE,
    POPULATION
  }

  private final Kind kind;
  private final String name;
  private final List<Double> values;

  /** The transitions or states that are set, in increasing order. */
  private final int[] entries;

  /** The share of the value that each entry gets. */
  private final double[] shares;

  private Axis(Kind kind, String name, double[] values, int[] entries, double[] shares) {
    checkArgument(values.length > 0, "The axis %s needs at least one value", name);
    this.kind = kind;
    this.name = name;
    this.values = Arrays.stream(values).boxed().toList();
    this.entries = entries;
    this.shares = shares;
  }

  static Axis rate(
      FlatModel model,
      PassiveScale scale,
      String action,
      Collection<String> states,
      double[] values) {
    String name = "rate(" + action + " in " + Checks.brief(states) + ")";
    Arrays.stream(values).forEach(value -> Checks.positive(value, "Each value of " + name));
    int wanted = model.findAction(action);
    Buckets bySource = Buckets.of(model.states.length, model.rate.length, k -> model.source[k]);
    IntStream.Builder entries = IntStream.builder();
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int state : numbers(model, states)) {
      int[] own = bySource.members(state).filter(k -> model.action[k] == wanted).toArray();
      checkArgument(own.length > 0, "State %s does not perform %s", model.states[state], action);
      checkArgument(
          Arrays.stream(own).noneMatch(scale::isPassive),
          "State %s performs %s passively, so it has no rate to vary. Vary its partner's",
          model.states[state],
          action);
      double total = Arrays.stream(own).mapToDouble(k -> model.rate[k]).sum();
      for (int k : own) {
        entries.add(k);
        shares.add(model.rate[k] / total);
      }
    }
    return new Axis(Kind.RATE, name, values, entries.build().toArray(), shares.build().toArray());
  }

  static Axis population(FlatModel model, Collection<String> states, double[] values) {
    String name = "population(" + Checks.brief(states) + ")";
    Arrays.stream(values).forEach(value -> Checks.nonNegative(value, "Each value of " + name));
    int[] entries = numbers(model, states);
    double[] shares = new double[entries.length];
    Arrays.fill(shares, 1);
    return new Axis(Kind.POPULATION, name, values, entries, shares);
  }

  private static int[] numbers(FlatModel model, Collection<String> states) {
    checkArgument(!states.isEmpty(), "An axis needs at least one state");
    return states.stream().mapToInt(model::state).sorted().distinct().toArray();
  }

  List<Double> values() {
    return values;
  }

  boolean overlaps(Axis other) {
    return kind == other.kind
        && Arrays.stream(entries).anyMatch(e -> Arrays.binarySearch(other.entries, e) >= 0);
  }

  /** Writes the value into a model's rates or populations, if they are of this axis's kind. */
  void set(Kind kindOfNumbers, double[] numbers, double value) {
    if (kindOfNumbers == kind) {
      for (int i = 0; i < entries.length; i++) {
        numbers[entries[i]] = shares[i] * value;
      }
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
