package dev.fepa.lump.internal.bounds;

import dev.fepa.ProgressListener;
import dev.fepa.lump.BoundMethod;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.Lumped;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.network.Network;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** Encloses the full model's solution: by zonotopes while they last, and else by intervals. */
public final class Guarantees {
  /** The range of the reference's tolerance, within which it follows that of the solve. */
  private static final double LOOSEST = 1e-8;

  private static final double TIGHTEST = 1e-11;

  /** Intervals are seldom narrower than a zonotope of less than this share. */
  private static final double WIDE = 0.005;

  private final Lumped lumped;
  private final double tolerance;
  private final double[] times;
  private final ProgressListener progress;

  /** The times rise from 0. */
  Guarantees(Lumped lumped, double[] times, SolveOptions options) {
    this.lumped = lumped;
    this.times = times;
    tolerance = Math.max(TIGHTEST, Math.min(LOOSEST, options.tolerance()));
    progress = options.progress();
  }

  /** At the options' times. */
  public static Guarantees of(Lumped lumped, SolveOptions options) {
    return new Guarantees(lumped, options.times(), options);
  }

  /** The ODEs whose solution the zonotopes of an OFL or EFL lumping are centred on. */
  static Network means(Lumped lumped) {
    Classes classes = atoms(lumped);
    BlockSystem system = new BlockSystem(classes);
    return hasReplicas(lumped, system)
        ? new BlockSystem(classes, Contexts.ofReplicas(classes)).centred()
        : system.centred();
  }

  /** For the columns of the lumped system. */
  public Guarantee columns() {
    if (lumped.isExact()) {
      // The lumped ODEs are the true ones, so all that is left to bound is the solver's error.
      Classes classes = Classes.unmerged(lumped.reduction.network);
      int[] variableOf = lumped.reduction.variableOf;
      Guarantee guarantee = new Guarantee(state -> classes.unit(variableOf[state]));
      return withSums(guarantee, new BlockSystem(classes), state -> variableOf[state]);
    }
    Classes classes = atoms(lumped);
    BlockSystem system = new BlockSystem(classes);
    IntUnaryOperator variable = state -> classes.variableOf[state];
    if (lumped.kind == LumpingKind.OFL) {
      Guarantee guarantee =
          new Guarantee(
              state -> system.blocks[system.blockOf[classes.variableOf[state]]].population);
      return withSums(guarantee, system, variable);
    }
    if (!hasReplicas(lumped, system)) {
      return ofEachClass(classes, system, Optional.of(Nesting.flat(system)));
    }
    Contexts contexts = Contexts.ofReplicas(classes);
    BlockSystem replicas = new BlockSystem(classes, contexts);
    return ofEachClass(classes, replicas, Nesting.ofReplicas(replicas, classes, contexts));
  }

  private Guarantee ofEachClass(Classes classes, BlockSystem system, Optional<Nesting> nesting) {
    IntUnaryOperator variable = state -> classes.variableOf[state];
    Guarantee guarantee = new Guarantee(classes::unit);
    if (nesting.isPresent() && ZonotopeMethod.suits(system, nesting.get())) {
      Reference reference = new Reference(system, nesting.get());
      guarantee.add(BoundMethod.ZONOTOPE, zonotopes(reference).classes, variable);
    }
    return withIntervals(guarantee, system, variable);
  }

  /** For these states of an OFL lumping, each on its own. */
  public Guarantee members(int[] states) {
    Classes classes = atoms(lumped);
    BlockSystem system = new BlockSystem(classes);
    IntUnaryOperator variable = state -> classes.variableOf[state];
    Guarantee guarantee = new Guarantee(classes::unit);
    if (ZonotopeMethod.suits(system, Nesting.flat(system))) {
      int[] populated = Arrays.stream(states).filter(state -> classes.unit(state) > 0).toArray();
      Observers observers = new Observers(system.centred(), lumped.full, populated);
      ZonotopeMethod method = zonotopes(Reference.withObservers(system, classes, observers));
      guarantee.add(BoundMethod.ZONOTOPE, method.members, observers::variableOf);
      guarantee.add(BoundMethod.ZONOTOPE, method.classes, variable);
    }
    return withIntervals(guarantee, system, variable);
  }

  private Guarantee withSums(Guarantee guarantee, BlockSystem system, IntUnaryOperator variable) {
    Nesting flat = Nesting.flat(system);
    if (ZonotopeMethod.suits(system, flat)) {
      guarantee.add(BoundMethod.ZONOTOPE, zonotopes(new Reference(system, flat)).sums, variable);
    }
    return withIntervals(guarantee, system, variable);
  }

  /** Adds intervals, unless narrow zonotopes reached the end or ρ cannot be enclosed. */
  private Guarantee withIntervals(
      Guarantee guarantee, BlockSystem system, IntUnaryOperator variable) {
    if (guarantee.widest(times.length) > WIDE && system.canBeEnclosed()) {
      guarantee.add(
          BoundMethod.INTERVAL, IntervalMethod.enclose(system, times, progress), variable);
    }
    return guarantee;
  }

  private ZonotopeMethod zonotopes(Reference reference) {
    ZonotopeMethod method = new ZonotopeMethod(reference, times, progress);
    method.run(tolerance);
    return method;
  }

  /** Whether classes of one block have contexts of their own, which can be merged. */
  private static boolean hasReplicas(Lumped lumped, BlockSystem system) {
    return lumped.kind == LumpingKind.EFL && !system.isUniform && system.canBeEnclosed();
  }

  private static Classes atoms(Lumped lumped) {
    return Classes.ofAtoms(lumped.full, Objects.requireNonNull(lumped.atoms).blockOfState);
  }
}
