package dev.fepa.lump.internal.bounds.guarantee;

import dev.fepa.Synchronisation;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.IntList;
import dev.fepa.lump.internal.bounds.Enclosure;
import dev.fepa.lump.internal.bounds.FactorRanges;
import dev.fepa.lump.internal.bounds.Range;
import dev.fepa.lump.internal.bounds.StateSum;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.Joins;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Where the reading of any output lies, by conservation and by all of some enclosures.
 *
 * @param rates the true ones, by flow of the full network
 * @param translation how a sum over the full model's states reads in the enclosures, if it does
 * @param atWidest whether each enclosure counts as wide as it ever gets
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record OutputRanges(
    Compilation full,
    Timeline<double[]> rates,
    double[] times,
    List<Enclosure> enclosures,
    Function<StateSum, Optional<StateSum>> translation,
    boolean atWidest) {
  OutputRanges widest() {
    return new OutputRanges(full, rates, times, enclosures, translation, true);
  }

  Range of(Output output) {
    return output.flows().length > 0 ? throughput(output.flows()) : population(output.states());
  }

  /** A column has a state in each of a run of atoms, so the next atom is tried before a search. */
  private IntStream atomsOf(int[] states) {
    int[] first = full.model.firstState;
    IntList atoms = new IntList();
    boolean isRising = true;
    int atom = -1;
    for (int state : states) {
      int before = atom;
      boolean isNext =
          atom + 2 < first.length && first[atom + 1] <= state && state < first[atom + 2];
      atom = isNext ? atom + 1 : full.model.atomOf(state);
      isRising &= atom >= before;
      atoms.addOnce(atom);
    }
    IntStream all = Arrays.stream(atoms.toArray());
    return isRising ? all : all.distinct();
  }

  /** Radii add up, so a sum of most of its atoms' states is better known through the others. */
  private Range population(int[] states) {
    int[] first = full.model.firstState;
    double total =
        atomsOf(states).mapToDouble(atom -> Columns.populationOfAtom(full.model, atom)).sum();
    Range range = agents(states, total);
    int all = atomsOf(states).map(atom -> first[atom + 1] - first[atom]).sum();
    if (all < 2 * states.length) {
      BitSet given = new BitSet();
      Arrays.stream(states).forEach(given::set);
      int[] others =
          atomsOf(states)
              .flatMap(atom -> IntStream.range(first[atom], first[atom + 1]))
              .filter(state -> !given.get(state))
              .toArray();
      Range rest = agents(others, others.length == 0 ? 0 : total);
      for (int row = 0; row < times.length; row++) {
        range.narrow(row, total - rest.high[row], total - rest.low[row]);
      }
    }
    return range;
  }

  private Range agents(int[] states, double most) {
    double[] ones = new double[states.length];
    Arrays.fill(ones, 1);
    return narrowed(new StateSum(states, ones), most);
  }

  private Range narrowed(StateSum sum, double most) {
    Range range = new Range(times.length, 0, most);
    translation
        .apply(sum)
        .ifPresent(
            own ->
                enclosures.stream()
                    .filter(enclosure -> !atWidest || enclosure.rows() == times.length)
                    .forEach(enclosure -> enclosure.narrow(range, own, atWidest)));
    return range;
  }

  /**
   * The flows of one context carry a sum of states times its factor, and the factors follow from
   * such sums too. Nothing feeds back here, so intervals lose only a constant factor.
   */
  private Range throughput(int[] chosen) {
    FlowSystem network = full.network;
    int contexts = network.joins.contextCount();
    int[] treeOf = trees(network.joins);
    BitSet trees = new BitSet();
    Arrays.stream(chosen)
        .map(k -> treeOf[network.flows.context[k]])
        .filter(tree -> tree > 0)
        .forEach(trees::set);
    boolean isMin = network.rho.equals(Synchronisation.MIN);
    Range range = new Range(times.length, 0, Double.POSITIVE_INFINITY);
    if (!trees.isEmpty() && !isMin && !network.rho.equals(Synchronisation.MASS_ACTION)) {
      return range;
    }
    int[] deciding =
        IntStream.range(0, network.flows.count())
            .filter(k -> trees.get(treeOf[network.flows.context[k]]))
            .toArray();
    FactorRanges factors = new FactorRanges(network.joins, isMin);
    double[] least = new double[contexts];
    double[] most = new double[contexts];
    int row = 0;
    for (int phase = 0; phase < rates.size(); phase++) {
      Map<Integer, Range> loads = intensities(deciding, rates.get(phase));
      Map<Integer, Range> own = intensities(chosen, rates.get(phase));
      ThroughputCap cap = new ThroughputCap(network.joins, own.keySet());
      for (; row < times.length && times[row] < rates.end(phase); row++) {
        for (Map.Entry<Integer, Range> load : loads.entrySet()) {
          least[load.getKey()] = load.getValue().low[row];
          most[load.getKey()] = load.getValue().high[row];
        }
        factors.update(least, most);
        double low = 0;
        double[] high = new double[contexts];
        for (Map.Entry<Integer, Range> part : own.entrySet()) {
          low += part.getValue().low[row] * factors.low[part.getKey()];
          high[part.getKey()] = part.getValue().high[row] * factors.high[part.getKey()];
        }
        range.narrow(row, low, cap.total(high, factors));
      }
    }
    return range;
  }

  /** By context: the sum of rate times source over these flows. */
  private Map<Integer, Range> intensities(int[] chosen, double[] rate) {
    Flows flows = full.network.flows;
    Buckets byContext = Buckets.of(full.network.joins.contextCount(), flows.context, chosen);
    Map<Integer, Range> ranges = new LinkedHashMap<>();
    for (int c = 0; c + 1 < byContext.first.length; c++) {
      int[] own = byContext.toArray(c);
      if (own.length > 0) {
        StateSum sum = StateSum.gather(own.length, i -> flows.source[own[i]], i -> rate[own[i]]);
        ranges.put(c, narrowed(sum, capacity(sum)));
      }
    }
    return ranges;
  }

  /** The most that a sum can be: each atom has all its agents in its fastest state. */
  private double capacity(StateSum sum) {
    Map<Integer, Double> byAtom = new LinkedHashMap<>();
    for (int i = 0; i < sum.states().length; i++) {
      int atom = full.model.atomOf(sum.states()[i]);
      byAtom.merge(
          atom, sum.coefficients()[i] * Columns.populationOfAtom(full.model, atom), Math::max);
    }
    return byAtom.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  /** By context: the first operand of the topmost join above it, or 0. */
  private static int[] trees(Joins joins) {
    int[] treeOf = new int[joins.contextCount()];
    for (int j = 0; j < joins.count(); j++) {
      int tree = joins.parent[j] == 0 ? joins.firstOperand[j] : treeOf[joins.parent[j]];
      Arrays.fill(treeOf, joins.firstOperand[j], joins.firstOperand[j + 1], tree);
    }
    return treeOf;
  }
}
