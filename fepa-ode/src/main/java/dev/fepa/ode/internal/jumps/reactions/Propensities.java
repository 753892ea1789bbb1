package dev.fepa.ode.internal.jumps.reactions;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.internal.program.Program;
import dev.fepa.ode.internal.equations.Direction;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.jumps.RateLaws;
import dev.fepa.ode.internal.reactions.NetworkGraphs;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The rates at which reactions fire in the chain. That of one is its rate times a falling product:
 * x for one reactant, and x(x − 1) for two of a kind. That of a flux is its formula as it stands.
 * It is immutable.
 */
final class Propensities implements RateLaws.Flows {
  /** A sum that is this share of a term is only rounding. */
  private static final double CANCELLED = 1e-13;

  final FlatReactions reactions;
  final RateLaws laws;

  /** The factors of reaction r are those from {@code first[r]} up to the next, in order. */
  final int[] first;

  final int[] factor;

  /** By place in {@link #factor}: how many of that species the earlier factors have taken. */
  private final int[] taken;

  Propensities(FlatReactions reactions) {
    this.reactions = reactions;
    double[] constant = reactions.rate.clone();
    first = new int[constant.length + 1];
    IntList factors = new IntList();
    IntList takings = new IntList();
    Laws.Builder modulators = new Laws.Builder();
    for (int r = 0; r < constant.length; ) {
      int end = endOfFlux(r);
      if (needsWholeLaw(r, end)) {
        modulators.set(r, sum(IntStream.range(r, end).mapToObj(this::wholeLaw).toList()));
        Arrays.fill(constant, r, end, 0);
        Arrays.fill(first, r + 1, end + 1, factors.size());
        constant[r] = 1;
        r = end;
      }
      for (; r < end; r++) {
        modulators.set(r, reactions.laws.modulator(r));
        for (int i = reactions.firstFactor[r], gone = 0; i < reactions.firstFactor[r + 1]; i++) {
          gone = falls(r, i) ? gone + 1 : 0;
          factors.add(reactions.factor[i]);
          takings.add(gone);
        }
        first[r + 1] = factors.size();
      }
    }
    factor = factors.toArray();
    taken = takings.toArray();
    Laws own = modulators.build(Map.of());
    Program program =
        Program.of(NetworkGraphs.of(reactions, own.modulators), reactions.parameters::value);
    laws = new RateLaws(program, constant, own::modulatorOf, this);
  }

  /** The reaction after this one, and after the further terms of its flux. */
  private int endOfFlux(int reaction) {
    int end = reaction + 1;
    while (end < reactions.rate.length
        && reactions.isFlux(reaction)
        && reactions.isFlux(end)
        && reactions.nameOfReaction[end] == reactions.nameOfReaction[reaction]
        && reactions.equation(end).equals(reactions.equation(reaction))) {
      end++;
    }
    return end;
  }

  /**
   * Whether some terms must be read as one formula. A term that may be negative is no jump of its
   * own: r·X − r·X²/K is one rate of birth.
   */
  private boolean needsWholeLaw(int from, int to) {
    for (int i = reactions.firstFactor[from]; i < reactions.firstFactor[to]; i++) {
      if (reactions.signed[reactions.factor[i]]) {
        return true;
      }
    }
    return to > from + 1 && Arrays.stream(reactions.rate, from, to).anyMatch(rate -> rate < 0);
  }

  /** Terms that cancel but for rounding leave 0, or the chain would leak past its last state. */
  private static Formula sum(List<Formula> terms) {
    Formula sum = terms.stream().reduce(Formula::plus).orElseThrow();
    Formula rounding = Formula.of(CANCELLED).times(Formula.apply(Operator.ABS, terms.get(0)));
    Formula isRounding = Formula.apply(Operator.LESS, Formula.apply(Operator.ABS, sum), rounding);
    return Formula.apply(Operator.IF, List.of(isRounding, Formula.ZERO, sum));
  }

  private Formula wholeLaw(int reaction) {
    Formula law = Formula.of(reactions.rate[reaction]).times(reactions.laws.modulator(reaction));
    for (int i = reactions.firstFactor[reaction], gone = 0;
        i < reactions.firstFactor[reaction + 1];
        i++) {
      Formula count = FlatReactions.population(reactions.species[reactions.factor[i]]);
      gone = falls(reaction, i) ? gone + 1 : 0;
      law = law.times(gone == 0 ? count : count.plus(Formula.of(-gone)));
    }
    return law;
  }

  /** Whether the factor at a place is 1 less than the one before it. */
  private boolean falls(int reaction, int place) {
    return place > reactions.firstFactor[reaction]
        && reactions.factor[place] == reactions.factor[place - 1]
        && !reactions.isFlux(reaction);
  }

  double of(int reaction, double rate, double[] state) {
    return partial(reaction, rate, state, -1);
  }

  /** The propensity at some rate, less the factor at one place. */
  double partial(int reaction, double rate, double[] state, int omitted) {
    double product = rate;
    for (int i = first[reaction]; i < first[reaction + 1]; i++) {
      if (i != omitted) {
        product *= Math.max(0, state[factor[i]] - taken[i]);
      }
    }
    return product;
  }

  @Override
  public int[] factors(int reaction) {
    return Arrays.copyOfRange(factor, first[reaction], first[reaction + 1]);
  }

  @Override
  public boolean canFire(int reaction, double[] state) {
    return of(reaction, 1, state) > 0;
  }

  @Override
  public String nameOfRate(int reaction) {
    String name = reactions.reactionName(reaction);
    String equation = reactions.equation(reaction);
    return "the rate of " + (name.isEmpty() ? equation : name + " (" + equation + ")");
  }

  /** The refusal of a flux that fires although a reactant has run out. */
  ArithmeticException overdrawn(int reaction, int species) {
    return new ArithmeticException(
        "%s is above 0 with too little %s left for it, and a population cannot be negative"
            .formatted(nameOfRate(reaction), reactions.species[species]));
  }

  /** New working memory, in which each flux is a propensity. */
  Kinetics kinetics() {
    RateLaws.Reader reader = laws.reader();
    return new Kinetics() {
      private double[] counts = {};
      private double[] rates = {};

      @Override
      public int size() {
        return laws.constant.length;
      }

      @Override
      public void moveTo(double time, double[] state) {
        counts = state;
        rates = reader.at(time, state);
      }

      @Override
      public double flux(int reaction) {
        return of(reaction, rates[reaction], counts);
      }

      @Override
      public void vary(double[] motion, Direction direction) {
        throw noSlopes();
      }

      @Override
      public double fluxSlope(int reaction) {
        throw noSlopes();
      }

      @Override
      public void fieldSlope(double[] slope) {
        throw noSlopes();
      }
    };
  }

  private static UnsupportedOperationException noSlopes() {
    return new UnsupportedOperationException("A function of whole numbers has no slopes");
  }

  /**
   * By species: whether the chain must count it. One that no reaction changes is a mere factor of
   * rates, unless a reaction takes two of it.
   */
  boolean[] counted() {
    boolean[] counted = changing(reactions);
    for (int i = 0; i < factor.length; i++) {
      counted[factor[i]] |= taken[i] > 0;
    }
    return counted;
  }

  /** By species: whether any reaction changes it. None changes a fixed species or a catalyst. */
  static boolean[] changing(FlatReactions reactions) {
    boolean[] changing = new boolean[reactions.species.length];
    NetChanges changes = reactions.changes();
    for (int c = 0; c < changes.first[reactions.rate.length]; c++) {
      changing[changes.species[c]] = true;
    }
    return changing;
  }
}
