package dev.fepa.ode.internal.reactions;

import com.google.common.math.LongMath;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.Buckets;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.ode.internal.equations.Invariants;
import java.util.Arrays;
import java.util.Optional;

/**
 * Finds a basis of the weighted sums of species that some reactions leave unchanged, exactly.
 *
 * <p>Every species begins as a free <i>unit</i>. Each reaction that does not yet balance defines
 * one unit in terms of the others: A + B → C makes C an A and a B. In the end each free unit has a
 * law, which counts it in every species. The elimination runs modulo a prime, where nothing
 * overflows and no law is lost. The laws are then turned into whole numbers and checked against
 * every reaction, so none is false either.
 */
public final class ConservationLaws {
  /** The work after which a tangled network is given up: this much, and more for each change. */
  private static final long BASE_WORK = 20_000_000;

  private static final long WORK_PER_CHANGE = 100;

  private final NetChanges changes;

  /** By species: its units, some of which may have been defined since, and how many of each. */
  private final int[][] units;

  private final long[][] counts;
  private final boolean[] defined;

  /** A sum in the making, by unit. */
  private final long[] sum;

  private final IntList touched = new IntList();
  private final boolean[] isTouched;
  private final IntList stack = new IntList();
  private long work;

  private ConservationLaws(NetChanges changes, int species) {
    this.changes = changes;
    units = new int[species][];
    counts = new long[species][];
    Arrays.setAll(units, s -> new int[] {s});
    Arrays.setAll(counts, s -> new long[] {1});
    defined = new boolean[species];
    sum = new long[species];
    isTouched = new boolean[species];
  }

  /** All laws of these reactions, or nothing if that takes too long or weights beyond 2^30. */
  public static Optional<Invariants> of(NetChanges changes, int species, int[] reactions) {
    ConservationLaws laws = new ConservationLaws(changes, species);
    if (!laws.eliminate(reactions)) {
      return Optional.empty();
    }
    try {
      laws.makeWhole();
      return Arrays.stream(reactions).allMatch(laws::balances)
          ? Optional.of(laws.byUnit())
          : Optional.empty();
    } catch (ArithmeticException weightsTooLarge) {
      return Optional.empty();
    }
  }

  /** A reaction that would give some species a negative count waits until the others are done. */
  private boolean eliminate(int[] reactions) {
    long budget = BASE_WORK + WORK_PER_CHANGE * changes.species.length;
    IntList waiting = new IntList();
    for (int i = 0; i < reactions.length && work <= budget; i++) {
      if (!balance(reactions[i], false)) {
        waiting.add(reactions[i]);
      }
    }
    for (int i = 0; i < waiting.size() && work <= budget; i++) {
      balance(waiting.get(i), true);
    }
    for (int s = 0; s < units.length && work <= budget; s++) {
      expand(s);
    }
    return work <= budget;
  }

  /** Defines a unit so that the reaction balances. Returns false if it chose to wait. */
  private boolean balance(int reaction, boolean now) {
    for (int c = changes.first[reaction]; c < changes.first[reaction + 1]; c++) {
      expand(changes.species[c]);
    }
    for (int c = changes.first[reaction]; c < changes.first[reaction + 1]; c++) {
      add(changes.species[c], Residues.of(changes.amount[c]));
    }
    int unit = unitToDefine(now);
    if (unit >= 0) {
      long factor = Residues.negate(Residues.invert(sum[unit]));
      sum[unit] = 0;
      store(unit, factor);
      defined[unit] = true;
      Checks.notInterrupted();
      return true;
    }
    return clearSum();
  }

  /** Prefers a unit that stands alone on its side, then a small count, then a late species. */
  private int unitToDefine(boolean anyWillDo) {
    int gained = 0;
    int lost = 0;
    for (int t = 0; t < touched.size(); t++) {
      long count = Residues.signed(sum[touched.get(t)]);
      gained += count > 0 ? 1 : 0;
      lost += count < 0 ? 1 : 0;
    }
    int best = -1;
    long least = Long.MAX_VALUE;
    for (int t = 0; t < touched.size(); t++) {
      int unit = touched.get(t);
      long count = Residues.signed(sum[unit]);
      boolean fits = (count > 0 ? gained : lost) == 1 || (anyWillDo && gained != 1 && lost != 1);
      long size = Math.abs(count);
      if (count != 0 && fits && (size < least || (size == least && unit > best))) {
        best = unit;
        least = size;
      }
    }
    return best;
  }

  /** Rewrites a species in units that are still free. Definitions can nest too deep to recurse. */
  private void expand(int species) {
    if (isStale(species)) {
      stack.add(species);
    }
    while (!stack.isEmpty()) {
      int s = stack.last();
      int height = stack.size();
      for (int unit : units[s]) {
        if (isStale(unit)) {
          stack.add(unit);
        }
      }
      if (stack.size() == height) {
        for (int u = 0; u < units[s].length; u++) {
          add(units[s][u], counts[s][u]);
        }
        store(stack.removeLast(), 1);
      }
    }
  }

  private boolean isStale(int species) {
    for (int unit : units[species]) {
      if (defined[unit]) {
        return true;
      }
    }
    return false;
  }

  private void add(int species, long times) {
    for (int u = 0; u < units[species].length; u++) {
      int unit = units[species][u];
      touch(unit);
      sum[unit] = Residues.add(sum[unit], Residues.multiply(times, counts[species][u]));
    }
    work += 1 + units[species].length;
  }

  /** Makes the sum, times a factor, the definition of a species. */
  private void store(int species, long factor) {
    int[] kept = new int[touched.size()];
    long[] keptCounts = new long[kept.length];
    int length = 0;
    for (int t = 0; t < kept.length; t++) {
      if (sum[touched.get(t)] != 0) {
        kept[length] = touched.get(t);
        keptCounts[length++] = Residues.multiply(factor, sum[touched.get(t)]);
      }
    }
    units[species] = Arrays.copyOf(kept, length);
    counts[species] = Arrays.copyOf(keptCounts, length);
    clearSum();
  }

  private void touch(int unit) {
    if (!isTouched[unit]) {
      isTouched[unit] = true;
      touched.add(unit);
    }
  }

  /** Says whether the sum was 0. */
  private boolean clearSum() {
    boolean zero = true;
    while (!touched.isEmpty()) {
      int unit = touched.removeLast();
      zero &= sum[unit] == 0;
      sum[unit] = 0;
      isTouched[unit] = false;
    }
    return zero;
  }

  /** Reads each count as a fraction, and scales each law by its common denominator. */
  private void makeWhole() {
    long[] scale = new long[units.length];
    Arrays.fill(scale, 1);
    for (int s = 0; s < units.length; s++) {
      for (int u = 0; u < units[s].length; u++) {
        long denominator = Residues.denominator(counts[s][u]);
        long common = scale[units[s][u]];
        scale[units[s][u]] =
            Math.multiplyExact(common / LongMath.gcd(common, denominator), denominator);
      }
    }
    for (int s = 0; s < units.length; s++) {
      for (int u = 0; u < units[s].length; u++) {
        long whole = Residues.multiply(counts[s][u], Residues.of(scale[units[s][u]]));
        counts[s][u] = Math.toIntExact(Residues.signed(whole));
      }
    }
  }

  private boolean balances(int reaction) {
    for (int c = changes.first[reaction]; c < changes.first[reaction + 1]; c++) {
      int s = changes.species[c];
      for (int u = 0; u < units[s].length; u++) {
        touch(units[s][u]);
        sum[units[s][u]] = Math.addExact(sum[units[s][u]], changes.amount[c] * counts[s][u]);
      }
    }
    return clearSum();
  }

  private Invariants byUnit() {
    int[] lawOf = new int[units.length];
    int laws = 0;
    for (int s = 0; s < units.length; s++) {
      lawOf[s] = defined[s] ? -1 : laws++;
    }
    IntList law = new IntList();
    IntList species = new IntList();
    IntList weight = new IntList();
    for (int s = 0; s < units.length; s++) {
      for (int u = 0; u < units[s].length; u++) {
        law.add(lawOf[units[s][u]]);
        species.add(s);
        weight.add((int) counts[s][u]);
      }
    }
    Buckets terms = Buckets.of(laws, law.toArray());
    return new Invariants(
        terms.first,
        Indices.select(species.toArray(), terms.members),
        Arrays.stream(terms.members).mapToDouble(weight::get).toArray());
  }
}
