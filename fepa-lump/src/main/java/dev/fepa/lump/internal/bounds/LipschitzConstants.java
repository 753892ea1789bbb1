package dev.fepa.lump.internal.bounds;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.Synchronisation;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.TheoremBound.Constants;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.flows.Flows;
import dev.fepa.ode.internal.flows.Joins;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The Lipschitz constants L and K of a model's vector field in the 1-norm, in linear time.
 *
 * <p>The field depends on rates and populations only through the demands u = rate · x[source]. Let
 * one demand change by 1, and follow that up its tree. At each node let a bound the change in its
 * apparent rate A, and s the total change in the flows below it, were it the root. Both start at 1
 * and pass through a sum unchanged.
 *
 * <p>A join j scales the flows below its operand c by p = A(j) / A(c). That has no bounded
 * derivative near A(c) = 0, but those flows add up to at most W(c) · A(c), where the <i>width</i> W
 * is the most transitions that fire together. So A(c) cancels, and with ρ′ = ∂A(j)/∂A(c),
 *
 * <pre>
 * a(j) ≤ |ρ′| a,    s(j) ≤ p s + (|ρ′ − p| W(c) + |ρ′| (W(j) − W(c))) a.
 * </pre>
 *
 * <p>These maps are linear, so one pass down composes them for all contexts at once.
 */
public final class LipschitzConstants {
  private final FlatModel model;
  private final Synchronisation rho;
  private final Flows flows;
  private final Joins joins;

  /** By state: the most agents that its atom has. */
  private final double[] population;

  /** By context: the largest A. */
  private final double[] largest;

  /** By operand: the largest value of ρ over the other operands of its join. */
  private final double[] rest;

  private final double[] width;
  private final double[] joinWidth;
  private boolean lacksConstant;

  /** Covers both M(ξ) and M(ζ), and all that lies between or below them. */
  private LipschitzConstants(Lumped lumped) {
    model = lumped.full.model;
    double[] rates = new double[model.rate.length];
    Arrays.setAll(rates, k -> Math.max(model.rate[k], lumped.centreRates[k]));
    FlowSystem network = lumped.full.networkWithRates(rates);
    rho = network.rho;
    flows = network.flows;
    joins = network.joins;
    population = new double[model.states.length];
    for (int atom = 0; atom < model.atoms.length; atom++) {
      int from = model.firstState[atom];
      int to = model.firstState[atom + 1];
      double own = Arrays.stream(model.initial, from, to).sum();
      double centred = Arrays.stream(lumped.centreInitial, from, to).sum();
      Arrays.fill(population, from, to, Math.max(own, centred));
    }
    largest = new double[joins.contextCount()];
    rest = new double[largest.length];
    width = new double[largest.length];
    joinWidth = new double[joins.count()];
    Arrays.fill(width, 1);
    boundAtoms();
    for (int join = joins.count() - 1; join >= 0; join--) {
      boundJoin(join);
    }
  }

  /** Gronwall's inequality holds across changes of rates, with the largest of each constant. */
  public static Optional<Constants> throughout(List<Lumped> phases, double until) {
    double inStates = 0;
    double inRates = 0;
    for (Lumped phase : phases) {
      Optional<Constants> own = new LipschitzConstants(phase).until(until);
      if (own.isEmpty()) {
        return own;
      }
      inStates = Math.max(inStates, own.get().stateLipschitz());
      inRates = Math.max(inRates, own.get().rateLipschitz());
    }
    return Optional.of(new Constants(inStates, inRates, until));
  }

  /** Nothing if ρ declares no Lipschitz constant where one is needed. */
  private Optional<Constants> until(double until) {
    double[] gain = gains();
    double[] byState = new double[population.length];
    double byRate = 0;
    for (int k = 0; k < flows.count(); k++) {
      int source = flows.source[k];
      boolean idle = flows.context[k] == 0 && source == flows.target[k];
      // Each flow appears twice in the field: at its source and at its target.
      double effect = idle ? 0 : 2 * gain[flows.context[k]];
      byState[source] += times(effect, flows.rate[k]);
      byRate = Math.max(byRate, times(effect, population[source]));
    }
    return lacksConstant
        ? Optional.empty()
        : Optional.of(new Constants(Arrays.stream(byState).max().orElse(0), byRate, until));
  }

  /** An atom adds most to a context when all its agents are in the state that is fastest there. */
  private void boundAtoms() {
    int[] lastState = new int[largest.length];
    Arrays.fill(lastState, -1);
    double[] ofState = new double[largest.length];
    double[] ofAtom = new double[largest.length];
    int atom = 0;
    for (int k = 0; k < flows.count(); k++) {
      int c = flows.context[k];
      int state = flows.source[k];
      while (state >= model.firstState[atom + 1]) {
        atom++;
      }
      if (lastState[c] < model.firstState[atom]) {
        largest[c] += ofAtom[c];
        ofAtom[c] = 0;
      }
      ofState[c] = (lastState[c] == state ? ofState[c] : 0) + flows.rate[k];
      ofAtom[c] = Math.max(ofAtom[c], times(population[state], ofState[c]));
      lastState[c] = state;
    }
    Arrays.setAll(largest, c -> largest[c] + ofAtom[c]);
  }

  private void boundJoin(int join) {
    joinWidth[join] =
        Arrays.stream(width, joins.firstOperand[join], joins.firstOperand[join + 1]).sum();
    int parent = joins.parent[join];
    largest[parent] += JoinFold.of(joins, join, c -> largest[c], this::largestRho, rest);
    width[parent] = Math.max(width[parent], joinWidth[join]);
  }

  /** By context: s at the root, for a demand in that context. */
  private double[] gains() {
    // At the root, s = ofFlows[c] · s(c) + ofApparent[c] · a(c).
    double[] ofFlows = new double[largest.length];
    double[] ofApparent = new double[largest.length];
    ofFlows[0] = 1;
    for (int join = 0; join < joins.count(); join++) {
      int parent = joins.parent[join];
      for (int c = joins.firstOperand[join]; c < joins.firstOperand[join + 1]; c++) {
        double slope = slope(c, c == joins.firstOperand[join]);
        double spread = spread(width[c], joinWidth[join] - width[c]);
        ofFlows[c] = times(slope, ofFlows[parent]);
        ofApparent[c] = times(slope, spread * ofFlows[parent] + ofApparent[parent]);
      }
    }
    Arrays.setAll(ofFlows, c -> ofFlows[c] + ofApparent[c]);
    return ofFlows;
  }

  /** A bound on |ρ′|, and so on p too, since ρ is 0 where the operand is. */
  private double slope(int operand, boolean isLeft) {
    if (rho.equals(Synchronisation.MASS_ACTION)) {
      return rest[operand];
    }
    return isLeft
        ? declaredConstant(largest[operand], rest[operand])
        : declaredConstant(rest[operand], largest[operand]);
  }

  /** A bound on |ρ′ − p| · own + |ρ′| · others, in units of the {@link #slope}. */
  private double spread(double own, double others) {
    if (rho.equals(Synchronisation.MASS_ACTION)) {
      return others; // ρ′ = p.
    }
    if (rho.equals(Synchronisation.MIN)) {
      return Math.max(own, others); // Either ρ′ = p = 1, or ρ′ = 0.
    }
    return 2 * own + others;
  }

  /** A bound on ρ for arguments up to these. A user's ρ need not be monotone. */
  private double largestRho(double left, double right) {
    return times(declaredConstant(left, right), Math.min(left, right));
  }

  private double declaredConstant(double maxLeft, double maxRight) {
    OptionalDouble declared = rho.lipschitzConstant(maxLeft, maxRight);
    lacksConstant |= declared.isEmpty();
    double constant = declared.orElse(0);
    checkArgument(
        constant >= 0,
        "The Lipschitz constant of the synchronisation function must be at least 0, but is %s",
        constant);
    return constant;
  }

  /** A product that stays an upper bound: it never underflows to 0, and 0 · ∞ is 0. */
  private static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : Math.max(a * b, Double.MIN_NORMAL);
  }
}
