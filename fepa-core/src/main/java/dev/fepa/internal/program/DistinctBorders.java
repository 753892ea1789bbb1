package dev.fepa.internal.program;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import dev.fepa.internal.collect.Distinct;
import dev.fepa.internal.collect.SumClasses;
import dev.fepa.internal.program.NormalForm.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which variables a lumping may make equal, so that the switches in some laws keep their borders.
 * Where a solution slides along two borders they open independently, which one border could not.
 * And a guard such as A − B has a border only while A and B are two variables.
 *
 * <p>A guard reads the state through <i>directions</i>: sums of variables, up to a factor. The
 * switches of formulas that act together are safe in two cases.
 *
 * <ul>
 *   <li>They read one direction. Then they share borders as they did, unless that sum becomes 0.
 *   <li>They read two, are linear, and no border in one has the <i>level</i> of one in the other. A
 *       border's level is the value at which it lies if all variables are equal. Two borders that
 *       some lumping makes one are one there too.
 * </ul>
 *
 * <p>In any other case variables may be merged only if they count alike in each sum of the guards.
 * Then those sums are as independent as they were.
 */
public final class DistinctBorders {
  /** A solver may take borders whose levels are this close for one. */
  private static final double CLOSE = 1e-3;

  /** Weights that add up to this share of their magnitudes may cancel. */
  private static final double ROUNDING = 1e-9;

  /** The first weight is 1. */
  private record Direction(ImmutableIntArray variables, ImmutableDoubleArray weights) {
    boolean mayVanish() {
      return Math.abs(weights.stream().sum()) <= ROUNDING * weights.stream().map(Math::abs).sum();
    }

    IntStream withSign(int sign) {
      return IntStream.range(0, variables.length())
          .filter(i -> sign * weights.get(i) > 0)
          .map(variables::get);
    }
  }

  /** The level is not finite unless the guard is linear. */
  private record Border(int direction, double level) {}

  /**
   * What lies beneath a term. Three directions are never safe, so no more are kept.
   *
   * @param slope with {@code constant}, the term where all variables are equal. NaN unless linear
   */
  private record Beneath(
      double slope, double constant, List<Integer> directions, Set<Border> borders) {}

  /** Stands for all borders that are not safe, and stays so beside any others. */
  private static final Set<Border> UNSAFE =
      Set.of(new Border(-1, Double.NaN), new Border(-2, Double.NaN));

  private final NormalForm laws;
  private final Distinct<Direction> directions = new Distinct<>();

  /** By term. */
  private final List<Beneath> beneath = new ArrayList<>();

  private DistinctBorders(NormalForm laws) {
    this.laws = laws;
    laws.terms.forEach(term -> beneath.add(summarise(term)));
  }

  /**
   * By variable: a class, outside which it must not be merged.
   *
   * @param groups sets of formulas that act together, as the parts of each formula do
   */
  public static int[] classes(NormalForm laws, Collection<int[]> groups) {
    if (laws.terms.stream().noneMatch(Term::isSwitch)) {
      return new int[laws.variables];
    }
    List<int[]> together = new ArrayList<>();
    Arrays.stream(laws.roots).forEach(root -> together.add(new int[] {root}));
    groups.forEach(group -> together.add(Arrays.stream(group).map(f -> laws.roots[f]).toArray()));
    return new DistinctBorders(laws).classes(together);
  }

  private int[] classes(List<int[]> together) {
    BitSet unsafe = new BitSet();
    BitSet read = new BitSet();
    for (int[] terms : together) {
      Set<Border> borders = bordersBeneath(Arrays.stream(terms));
      if (areSafe(borders)) {
        borders.forEach(border -> read.set(border.direction));
      } else {
        Arrays.stream(terms).forEach(unsafe::set);
      }
    }
    SumClasses classes = laws.sums(guardsBeneath(unsafe), v -> 1);
    keepFromVanishing(
        read.stream().mapToObj(directions.values()::get).filter(Direction::mayVanish).toList(),
        classes);
    return classes.classOf();
  }

  /**
   * A sum stays if it adds a variable that is merged with none that it subtracts. One class for all
   * that are subtracted mostly does that, and lets many queues compare with their own servers.
   */
  private static void keepFromVanishing(List<Direction> sums, SumClasses classes) {
    BitSet subtracted = new BitSet();
    sums.forEach(sum -> sum.withSign(-1).forEach(subtracted::set));
    classes.add(subtracted.stream().toArray());
    sums.stream()
        .filter(sum -> sum.withSign(1).allMatch(subtracted::get))
        .forEach(sum -> classes.add(sum.variables.toArray(), sum.weights::get));
  }

  private Beneath summarise(Term term) {
    int[] below = termsIn(term).toArray();
    int own = term.operands().length() - below.length;
    ImmutableDoubleArray weights = term.weights();
    double constant = term.head() instanceof Double part ? part : Double.NaN;
    double slope = Double.isNaN(constant) ? Double.NaN : weights.subArray(0, own).stream().sum();
    List<Integer> read = new ArrayList<>();
    if (own > 0) {
      read.add(direction(term.operands().subArray(0, own), weights.subArray(0, own)));
    }
    for (int i = 0; i < below.length; i++) {
      Beneath part = beneath.get(below[i]);
      slope += weights.get(own + i) * part.slope;
      constant += weights.get(own + i) * part.constant;
      read.addAll(part.directions);
    }
    List<Integer> few = read.stream().distinct().limit(3).toList();
    Set<Border> borders = bordersBeneath(Arrays.stream(below));
    if (term.isSwitch()) {
      Beneath guard = beneath.get(below[0]);
      double level = term.head() instanceof Node.Floor ? Double.NaN : -guard.constant / guard.slope;
      few.forEach(direction -> borders.add(new Border(direction, level)));
    }
    return new Beneath(slope, constant, few, areSafe(borders) ? borders : UNSAFE);
  }

  private int direction(ImmutableIntArray variables, ImmutableDoubleArray weights) {
    return directions.add(
        new Direction(
            variables, ImmutableDoubleArray.copyOf(weights.stream().map(w -> w / weights.get(0)))));
  }

  private IntStream termsIn(Term term) {
    return term.operands().stream().map(operand -> operand - laws.variables).filter(t -> t >= 0);
  }

  private Set<Border> bordersBeneath(IntStream terms) {
    Set<Border> all = new HashSet<>();
    terms.forEach(t -> all.addAll(beneath.get(t).borders));
    return all;
  }

  private static boolean areSafe(Set<Border> borders) {
    List<List<Border>> kinds =
        List.copyOf(borders.stream().collect(Collectors.groupingBy(Border::direction)).values());
    return kinds.size() < 2
        || (kinds.size() == 2
            && kinds.get(0).stream()
                .allMatch(a -> kinds.get(1).stream().allMatch(b -> areApart(a.level, b.level))));
  }

  /** False unless both are finite. */
  private static boolean areApart(double a, double b) {
    return Math.abs(a - b) > CLOSE * (Math.abs(a) + Math.abs(b));
  }

  /** It takes over the set. */
  private BitSet guardsBeneath(BitSet terms) {
    BitSet guards = new BitSet();
    for (int t = terms.length() - 1; t >= 0; t = terms.previousSetBit(t - 1)) {
      Term term = laws.terms.get(t);
      termsIn(term).forEach(term.isSwitch() ? guards::set : terms::set);
    }
    return guards;
  }
}
