package dev.fepa.ode.internal.reactions;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Booleans;
import com.google.common.primitives.Doubles;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.internal.program.Program;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Invariants;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.equations.Pace;
import dev.fepa.ode.internal.stiff.ImplicitSystem;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The ODEs of a reaction network, with a variable for each species. */
public final class ReactionDynamics implements Dynamics {
  /** The error of a species that has to be made is relative down to this share of its scale. */
  private static final double FLOOR = 1e-4;

  /** That share in a network of up to {@link #SMALL} species, where twice the steps cost little. */
  private static final double SMALL_FLOOR = 1e-10;

  private static final int SMALL = 128;

  /** That share for one that is there at the start, which has no long ascent to pay for. */
  private static final double STOCK_FLOOR = 1e-12;

  /** That share for one that may fade and come back, where the solver might not notice. */
  private static final double DEEP_FLOOR = 1e-30;

  /** That share for such a one if it is signed, where the solver never notices. */
  private static final double SIGNED_FLOOR = 1e-100;

  /** The least share under laws, whose terms may cancel and leave rounding errors. */
  private static final double LAW_FLOOR = 1e-7;

  /** A law such as √x still reads a species as 0 when it is this share of its scale below. */
  private static final double NOISE = 1e-9;

  /** So many times that noise is a true value. */
  private static final double CLEARLY = 1e4;

  /** A species that is this many times its magnitude when the solve fails has blown up. */
  private static final double BLOWN_UP = 1e12;

  /** The network, with the rates in force. */
  public final FlatReactions network;

  private final NetworkAnalysis analysis;
  private final Supplier<ReactionField> field;
  private final Program laws;

  /** By species: whether it stays at 0 or above from the network's own start. */
  private final Supplier<boolean[]> keepsSign;

  /** The same without the signed species, which a dose may make negative. */
  private final Supplier<boolean[]> nonNegative;

  /** By species: how far below 0 a solver's error may take it. */
  private final Supplier<double[]> noise;

  private final double[] initial;

  public ReactionDynamics(FlatReactions network) {
    this(network, NetworkAnalysis.of(network));
  }

  private ReactionDynamics(FlatReactions network, NetworkAnalysis analysis) {
    this.network = network;
    this.analysis = analysis;
    field = Suppliers.memoize(() -> analysis.field(network));
    initial = network.initial;
    Program plain = Program.of(analysis.graph, network.parameters::value);
    nonNegative =
        Suppliers.memoize(() -> SpeciesSigns.nonNegative(network, plain, s -> !network.signed[s]));
    keepsSign =
        Booleans.contains(network.signed, true)
            ? Suppliers.memoize(
                () -> SpeciesSigns.nonNegative(network, plain, s -> network.initial[s] >= 0))
            : nonNegative;
    noise = Suppliers.memoize(() -> noise(plain));
    laws = plain.forgiving(noise);
  }

  private double[] noise(Program plain) {
    double[] scales = SpeciesScales.of(network, plain, network.initial, Double.POSITIVE_INFINITY);
    return Arrays.stream(scales).map(scale -> NOISE * scale).toArray();
  }

  private ReactionDynamics(ReactionDynamics other, double[] initial, Program laws) {
    network = other.network;
    analysis = other.analysis;
    field = other.field;
    keepsSign = other.keepsSign;
    noise = other.noise;
    // Earlier rates may have taken a species below 0 that these would keep above.
    IntPredicate isBelow =
        s -> initial[s] < 0 && other.isNonNegative(s) && initial[s] < -CLEARLY * noise.get()[s];
    nonNegative =
        network.hasLaws() && IntStream.range(0, network.species.length).anyMatch(isBelow)
            ? Suppliers.ofInstance(
                SpeciesSigns.nonNegative(
                    network,
                    laws.holding(new double[0]),
                    s -> other.isNonNegative(s) && !isBelow.test(s)))
            : other.nonNegative;
    this.laws = laws;
    this.initial = initial;
  }

  /** The ODEs of a network that differs only in its numbers, without analysing it again. */
  public ReactionDynamics withNumbersOf(FlatReactions other) {
    return new ReactionDynamics(other, analysis);
  }

  @Override
  public double[] initial() {
    return initial;
  }

  @Override
  public Dynamics startingAt(double[] state) {
    return new ReactionDynamics(this, state, laws);
  }

  @Override
  public Program laws() {
    return laws;
  }

  @Override
  public Dynamics holding(double[] modes) {
    return new ReactionDynamics(this, initial, laws.holding(modes));
  }

  @Override
  public Dynamics withClockStopped(double time) {
    return new ReactionDynamics(this, initial, laws.withClockStopped(time));
  }

  private PresentRates newRates() {
    return new PresentRates(network, laws, this::isNonNegative);
  }

  /** New working memory for the fluxes. */
  public Kinetics kinetics() {
    return new ReactionKinetics(newRates(), field);
  }

  @Override
  public Field field() {
    ReactionField plain = field.get();
    double[] work = plain.newWork();
    PresentRates rates = newRates();
    return (t, x, dx) -> {
      rates.moveTo(t, x);
      plain.evaluate(rates, x, dx, work);
    };
  }

  @Override
  public double[] magnitudes() {
    return scales(Double.POSITIVE_INFINITY);
  }

  /** A later state may hold mere noise, so it gives a scale only to species that have no other. */
  private double[] scales(double span) {
    Program unheld = laws.holding(new double[0]);
    double[] scales = SpeciesScales.of(network, unheld, network.initial, span);
    double[] start = network.initial.clone();
    for (int s = 0; s < start.length; s++) {
      start[s] = scales[s] == 0 ? Math.abs(initial[s]) : start[s];
    }
    return Arrays.equals(start, network.initial)
        ? scales
        : SpeciesScales.of(network, unheld, start, span);
  }

  @Override
  public double[] errorFloors() {
    return errorFloors(Double.POSITIVE_INFINITY);
  }

  @Override
  public double[] errorFloors(double span) {
    double[] floors = scales(Math.abs(span));
    double least = Arrays.stream(floors).filter(scale -> scale > 0).min().orElse(1);
    for (int s = 0; s < floors.length; s++) {
      // A species that stays 0 under these rates may yet be made under later ones.
      double scale = floors[s] > 0 ? floors[s] : least;
      floors[s] = Math.max(floorShare(s), network.laws.isConstant() ? 0 : LAW_FLOOR) * scale;
    }
    boolean[] seeds = keepsSign.get();
    if (Booleans.contains(seeds, true)) {
      // The solver watches only those that it knows to be non-negative, and only with full factors.
      boolean mayIterate = analysis.pattern.get().mayIterate();
      deepenSeeds(floors, s -> seeds[s] && (mayIterate || network.signed[s]));
    }
    return floors;
  }

  /** A value that may pass through 0 has the rounding error of its scale there. */
  private double floorShare(int species) {
    if (!keepsSign.get()[species]) {
      return FLOOR;
    }
    if (network.initial[species] > 0) {
      return STOCK_FLOOR;
    }
    return dimension() <= SMALL ? SMALL_FLOOR : FLOOR;
  }

  /**
   * Species that can die out together and then multiply include one that was there at the start.
   * Following those that can be made again keeps the steps short enough for all of them.
   */
  private void deepenSeeds(double[] floors, IntPredicate isUnwatched) {
    NetChanges changes = network.changes();
    for (int r = 0; r < network.rate.length; r++) {
      for (int c = changes.first[r]; c < changes.first[r + 1]; c++) {
        int s = changes.species[c];
        if (isUnwatched.test(s)
            && network.initial[s] > 0
            && changes.amount[c] * network.rate[r] > 0) {
          floors[s] = (network.signed[s] ? SIGNED_FLOOR : DEEP_FLOOR) * network.initial[s];
        }
      }
    }
  }

  @Override
  public ImplicitSystem newtonSystem(double tolerance, double span) {
    return new ReactionNewtonSystem(
        newRates(),
        field.get(),
        analysis.jacobian.get(),
        analysis.pattern.get(),
        Suppliers.memoize(() -> scales(Math.abs(span))),
        ImplicitSystem.harmlessRate(tolerance, span));
  }

  /**
   * Rounding can pin a solve just short of where a law has no value, so it looks a little ahead.
   */
  @Override
  public Optional<String> explain(double time, double[] state) {
    double[] motion = new double[state.length];
    field().evaluate(time, state, motion);
    return newRates().faultNear(time, state, motion).or(() -> explainBlowUp(state));
  }

  private Optional<String> explainBlowUp(double[] state) {
    double[] magnitudes = magnitudes();
    return IntStream.range(0, state.length)
        .filter(s -> Math.abs(state[s]) > BLOWN_UP * magnitudes[s])
        .boxed()
        .max(Comparator.comparingDouble(s -> Math.abs(state[s])))
        .filter(s -> Math.abs(state[s]) > BLOWN_UP * Doubles.max(network.initial))
        .map(s -> blowUp(s, state[s]));
  }

  private String blowUp(int s, double value) {
    String species = network.species[s];
    if (value < 0 && isNonNegative(s)) {
      return species
          + " has become too small to follow, and its error has grown. Solve until an earlier time,"
          + " or tighten the tolerance";
    }
    return String.format(Locale.ROOT, "%s blows up, and has reached %.2g", species, value);
  }

  @Override
  public Pace pace() {
    return new ReactionPace(newRates(), magnitudes());
  }

  @Override
  public Invariants invariants() {
    return analysis.invariants.get();
  }

  @Override
  public boolean isNonNegative(int variable) {
    return nonNegative.get()[variable];
  }

  /** The field is linear in the modulators. */
  @Override
  public int partOfLaw(int law) {
    return law;
  }
}
