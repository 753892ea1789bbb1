package dev.fepa.lump;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.internal.Checks;
import dev.fepa.lump.internal.search.Perturbation;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The bound of the paper's Theorems 7 and 8: ‖V<sup>ξ</sup>(s) − V<sup>ζ</sup>(s)‖ ≤ C1 ε + C2 δ
 * for every s up to a given time, where M(ξ) is the model and M(ζ) is what was lumped in its place.
 *
 * <pre>{@code
 * TheoremBound bound = lumped.theoremBound(100);
 * double digits = bound.log10();
 * double l = bound.constants().orElseThrow().stateLipschitz();
 * }</pre>
 *
 * <p>Everything is in the 1-norm, so the bound holds for each column, even one that adds up many
 * states. It is about the ODEs' solutions, and leaves out the error of the solver. It grows as
 * e<sup>Lt</sup> and soon overflows a double, so it is kept as a logarithm. For a bound that stays
 * small, see {@link LumpedTrajectory}.
 */
public final class TheoremBound {
  /**
   * Theorem 7 as a function of its constants, which may be in any one norm.
   *
   * @param stateLipschitz L, the Lipschitz constant of the vector field in the populations
   * @param rateLipschitz K, its Lipschitz constant in the rates
   * @param until t, the end of the time interval
   */
  public record Constants(double stateLipschitz, double rateLipschitz, double until) {
    /**
     * L and K may be infinite, which stands for a constant too large for a double.
     *
     * @throws IllegalArgumentException if a number is negative or NaN, or the time is infinite
     */
    public Constants {
      checkArgument(stateLipschitz >= 0, "L must be at least 0, but is %s", stateLipschitz);
      checkArgument(rateLipschitz >= 0, "K must be at least 0, but is %s", rateLipschitz);
      Checks.nonNegative(until, "The end time");
    }

    /** The decimal logarithm of C1 = K (e<sup>Lt</sup> − 1) / L, which is K t if L is 0. */
    public double log10C1() {
      if (rateLipschitz == 0 || until == 0) {
        return Double.NEGATIVE_INFINITY;
      }
      double z = exponent();
      if (z == Double.POSITIVE_INFINITY) {
        return z;
      }
      // C1 = K t · e^z · (1 − e^−z) / z, whose last factor neither overflows nor cancels.
      double damping = z == 0 ? 1 : -Math.expm1(-z) / z;
      return Math.log10(rateLipschitz) + Math.log10(until) + log10C2() + Math.log10(damping);
    }

    /** The decimal logarithm of C2 = e<sup>Lt</sup>. */
    public double log10C2() {
      return exponent() / Math.log(10);
    }

    /**
     * The decimal logarithm of C1 ε + C2 δ = (ε K / L + δ) e<sup>Lt</sup> − ε K / L.
     *
     * @throws IllegalArgumentException if ε or δ is negative or not finite
     */
    public double log10Bound(double epsilon, double delta) {
      double rates = log10Term(log10C1(), Checks.nonNegative(epsilon, "epsilon"));
      double populations = log10Term(log10C2(), Checks.nonNegative(delta, "delta"));
      double larger = Math.max(rates, populations);
      return Double.isInfinite(larger)
          ? larger
          : larger + Math.log10(1 + Math.pow(10, Math.min(rates, populations) - larger));
    }

    private double exponent() {
      return until == 0 ? 0 : stateLipschitz * until;
    }

    private static double log10Term(double log10Constant, double distance) {
      return distance == 0 ? Double.NEGATIVE_INFINITY : log10Constant + Math.log10(distance);
    }
  }

  private static final Norm NORM = Norm.ONE;

  private final double epsilon;
  private final double delta;
  private final @Nullable Constants constants;

  // Why there may be no constants, and what to do then.
  private final String lack;
  private final String remedy;

  TheoremBound(
      List<Perturbation> phases, Optional<Constants> constants, String lack, String remedy) {
    epsilon = phases.stream().mapToDouble(phase -> phase.epsilon(NORM)).max().orElseThrow();
    delta = phases.stream().mapToDouble(phase -> phase.delta(NORM)).max().orElseThrow();
    this.constants = constants.orElse(null);
    this.lack = lack;
    this.remedy = remedy;
  }

  /** The norm of the error, of ε and δ, and of L and K. It is {@link Norm#ONE}. */
  public Norm norm() {
    return NORM;
  }

  /** ε = ‖ξ − ζ‖: how far the rates moved. */
  public double epsilon() {
    return epsilon;
  }

  /** δ: how far the initial populations moved. */
  public double delta() {
    return delta;
  }

  /**
   * L, K, C1 and C2, or nothing if the model needs ρ and ρ has no {@link
   * dev.fepa.Synchronisation#lipschitzConstant}, or if a reaction network may blow up. L and K hold
   * wherever no rate, and no atom's population, is above the larger of its values in M(ξ) and M(ζ).
   */
  public Optional<Constants> constants() {
    return Optional.ofNullable(constants);
  }

  /** Whether there is a bound: the lumping is exact, or the constants are known. */
  public boolean isAvailable() {
    return isZero() || constants != null;
  }

  /**
   * The decimal logarithm of the bound. It is −∞ for an exact lumping, and +∞ if even the logarithm
   * overflows.
   *
   * @throws IllegalStateException if the bound is not {@linkplain #isAvailable available}
   */
  public double log10() {
    if (isZero()) {
      return Double.NEGATIVE_INFINITY;
    }
    if (constants == null) {
      throw new IllegalStateException(
          "The theorem's bound is unavailable: " + lack + ". " + remedy);
    }
    return constants.log10Bound(epsilon, delta);
  }

  /**
   * The bound itself: 0 for an exact lumping, and +∞ if it overflows.
   *
   * @throws IllegalStateException if the bound is not {@linkplain #isAvailable available}
   */
  public double value() {
    return Math.pow(10, log10());
  }

  /** The bound and what it is made of, in one line. */
  @Override
  public String toString() {
    if (isZero()) {
      return "0 (the lumping is exact)";
    }
    if (constants == null) {
      return "unavailable: " + lack;
    }
    return String.format(
        Locale.ROOT,
        "10^%.2f until t = %s (1-norm: epsilon = %.4g, delta = %.4g, L = %.4g, K = %.4g,"
            + " C1 = 10^%.2f, C2 = 10^%.2f)",
        log10(),
        constants.until(),
        epsilon,
        delta,
        constants.stateLipschitz(),
        constants.rateLipschitz(),
        constants.log10C1(),
        constants.log10C2());
  }

  private boolean isZero() {
    return epsilon == 0 && delta == 0;
  }
}
