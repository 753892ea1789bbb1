package dev.fepa.lump;

import com.google.common.collect.Collections2;
import com.google.common.collect.Lists;
import dev.fepa.Cooperation;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.Transition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The paper's definitions of label equivalence, OFL and EFL, evaluated at random populations. It
 * reads a model through the public API alone, and finds bijections by trying them all.
 *
 * <p>A set of bijections is one map σ, from each state of an atom to its match in the first atom of
 * the block, or in the first tuple. States that match only themselves may be left out.
 */
final class NumericJudge {
  private static final int SAMPLES = 40;

  private final Model model;
  private final Synchronisation rho;
  private final List<String> states;
  private final List<String> actions;

  /** The total rate, by action, source and target. */
  private final double[][][] rate;

  /** The paper's apparent rate of each state by action, or 0 where the action is blocked. */
  private final double[][] apparent;

  /** One action at one population: r(M, V), each R(M, V, P), and each Σ p(P′, P) R(M, V, P′). */
  private static final class Rates {
    double total;
    double[] out;
    double[] in;
  }

  NumericJudge(Model model, Synchronisation rho) {
    this.model = model;
    this.rho = rho;
    states = model.states();
    actions = List.copyOf(model.actions());
    rate = new double[actions.size()][states.size()][states.size()];
    apparent = new double[actions.size()][states.size()];
    for (Transition t : model.transitions()) {
      int action = actions.indexOf(t.action());
      rate[action][states.indexOf(t.source())][states.indexOf(t.target())] += t.rate();
      apparent[action][states.indexOf(t.source())] += t.rate();
    }
    double[] everywhere = new double[states.size()];
    Arrays.fill(everywhere, 1);
    for (int a = 0; a < actions.size(); a++) {
      double[] out = rates(a, everywhere).out;
      for (int p = 0; p < out.length; p++) {
        apparent[a][p] = out[p] > 0 ? apparent[a][p] : 0;
      }
    }
  }

  /** Conditions (a) to (d), for the exchange of each state with its match. */
  boolean labelEquivalent(Map<String, String> sigma) {
    int[] head = heads(sigma);
    int[] swap = head.clone();
    IntStream.range(0, head.length).filter(p -> head[p] != p).forEach(p -> swap[head[p]] = p);
    return keepsApparentRates(head)
        && atRandomPopulations(
            v ->
                everyAction(
                    v,
                    at(v, swap),
                    (plain, swapped) ->
                        close(plain.total, swapped.total)
                            && close(plain.out, at(swapped.out, swap))
                            && close(plain.in, at(swapped.in, swap))));
  }

  /** Conditions (i) to (iii). */
  boolean ordinarilyLumpable(Map<String, String> sigma) {
    int[] head = heads(sigma);
    return keepsApparentRates(head)
        && atRandomPopulations(
            v ->
                everyAction(
                    v,
                    sums(v, head),
                    (plain, summed) ->
                        close(plain.total, summed.total)
                            && close(sums(plain.out, head), summed.out)
                            && close(sums(plain.in, head), summed.in)));
  }

  /** Equal populations stay equal just if they always have equal derivatives. */
  boolean exactlyLumpable(Map<String, String> sigma) {
    int[] head = heads(sigma);
    return atRandomPopulations(
        v -> {
          // The test is in + out' = in' + out, which does not suffer from cancellation.
          double[] own = new double[head.length];
          double[] other = new double[head.length];
          for (int a = 0; a < actions.size(); a++) {
            Rates rates = rates(a, at(v, head));
            for (int p = 0; p < head.length; p++) {
              own[p] += rates.in[p] + rates.out[head[p]];
              other[p] += rates.in[head[p]] + rates.out[p];
            }
          }
          return close(own, other);
        });
  }

  /** EFL that holds for each action on its own, and from the model's initial populations. */
  boolean exactlyLumpableByAction(Map<String, String> sigma) {
    int[] head = heads(sigma);
    double[] initial = model.initialPopulations();
    return close(initial, at(initial, head))
        && keepsApparentRates(head)
        && atRandomPopulations(
            v ->
                everyAction(
                    at(v, head),
                    at(v, head),
                    (rates, same) ->
                        close(rates.out, at(same.out, head))
                            && close(rates.in, at(same.in, head))));
  }

  /** Any bijections, from the other atoms of each block to its first, that pass the test. */
  Optional<Map<String, String>> search(
      List<List<String>> blocks, Predicate<Map<String, String>> test) {
    List<List<Map<String, String>>> choices = new ArrayList<>();
    for (List<String> block : blocks) {
      block.stream().skip(1).forEach(atom -> choices.add(candidates(atom, block.get(0))));
    }
    return Lists.cartesianProduct(choices).stream().map(NumericJudge::union).filter(test).findAny();
  }

  /** The bijections that keep apparent rates, as every definition that is searched demands. */
  private List<Map<String, String>> candidates(String atom, String head) {
    List<String> from = model.atomOf(atom).states();
    List<String> to = model.atomOf(head).states();
    List<Map<String, String>> found = new ArrayList<>();
    if (from.size() == to.size()) {
      for (List<String> images : Collections2.permutations(to)) {
        Map<String, String> sigma = new HashMap<>();
        IntStream.range(0, from.size()).forEach(s -> sigma.put(from.get(s), images.get(s)));
        found.add(sigma);
      }
    }
    return found.stream().filter(sigma -> keepsApparentRates(heads(sigma))).toList();
  }

  /** The bijections that a partition reports, in this class's form. */
  static Map<String, String> sigma(Partition partition) {
    Map<String, String> sigma = new HashMap<>();
    for (List<String> block : partition.atomBlocks()) {
      block.forEach(atom -> partition.bijection(atom).forEach((head, s) -> sigma.put(s, head)));
    }
    return sigma;
  }

  private static Map<String, String> union(List<Map<String, String>> parts) {
    Map<String, String> all = new HashMap<>();
    parts.forEach(all::putAll);
    return all;
  }

  private int[] heads(Map<String, String> sigma) {
    return states.stream().mapToInt(s -> states.indexOf(sigma.getOrDefault(s, s))).toArray();
  }

  private boolean keepsApparentRates(int[] head) {
    return Arrays.stream(apparent).allMatch(rates -> close(rates, at(rates, head)));
  }

  /**
   * Atoms differ in size by orders of magnitude, so that each side of a min gets to be the less.
   */
  private boolean atRandomPopulations(Predicate<double[]> test) {
    Random random = new Random(1);
    for (int sample = 0; sample < SAMPLES; sample++) {
      double[] v =
          model.atoms().stream()
              .flatMapToDouble(
                  atom -> {
                    double scale = Math.pow(10, 3 * random.nextDouble() - 1.5);
                    return random.doubles(atom.states().size(), scale / 10, scale);
                  })
              .toArray();
      if (!test.test(v)) {
        return false;
      }
    }
    return true;
  }

  private boolean everyAction(double[] v, double[] w, BiPredicate<Rates, Rates> test) {
    return IntStream.range(0, actions.size()).allMatch(a -> test.test(rates(a, v), rates(a, w)));
  }

  private Rates rates(int action, double[] v) {
    Rates rates = new Rates();
    rates.out = new double[v.length];
    rates.in = new double[v.length];
    rates.total = apparentRate(model, 0, action, v, rates.out);
    for (int from = 0; from < v.length; from++) {
      for (int to = 0; to < v.length && rates.out[from] > 0; to++) {
        rates.in[to] += rate[action][from][to] / apparent[action][from] * rates.out[from];
      }
    }
    return rates;
  }

  /** Also writes the component rates of the part, whose states begin at the given one. */
  private double apparentRate(Model part, int first, int action, double[] v, double[] component) {
    int end = first + part.states().size();
    if (!(part instanceof Cooperation m)) {
      IntStream.range(first, end).forEach(p -> component[p] = v[p] * apparent[action][p]);
      return Arrays.stream(component, first, end).sum();
    }
    int middle = first + m.left().states().size();
    double left = apparentRate(m.left(), first, action, v, component);
    double right = apparentRate(m.right(), middle, action, v, component);
    if (!m.sharedActions().contains(actions.get(action))) {
      return left + right;
    }
    double joint = left == 0 || right == 0 ? 0 : rho.apply(left, right);
    for (int p = first; p < end; p++) {
      component[p] *= joint == 0 ? 0 : joint / (p < middle ? left : right);
    }
    return joint;
  }

  private static double[] at(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }

  private static double[] sums(double[] values, int[] head) {
    double[] sums = new double[values.length];
    IntStream.range(0, head.length).forEach(p -> sums[head[p]] += values[p]);
    return sums;
  }

  private static boolean close(double[] x, double[] y) {
    return IntStream.range(0, x.length).allMatch(i -> close(x[i], y[i]));
  }

  private static boolean close(double x, double y) {
    return Math.abs(x - y) <= 1e-11 * Math.max(x, y);
  }
}
