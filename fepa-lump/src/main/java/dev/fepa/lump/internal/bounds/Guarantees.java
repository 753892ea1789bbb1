package dev.fepa.lump.internal.bounds;

import dev.fepa.ProgressListener;
import dev.fepa.lump.BoundMethod;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.Lumped;
import dev.fepa.ode.SolveOptions;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/** Encloses the full model's solution: by zonotopes while they last, and else by intervals. */
public final class Guarantees {
  private final Lumped lumped;
  private final double[] times;
  private final ProgressListener progress;

  /** The times rise from 0. */
  Guarantees(Lumped lumped, double[] times, ProgressListener progress) {
    this.lumped = lumped;
    this.times = times;
    this.progress = progress;
  }

  /** At the options' times. */
  public static Guarantees of(Lumped lumped, SolveOptions options) {
    return new Guarantees(lumped, options.times(), options.progress());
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
    Classes classes = atoms();
    BlockSystem system = new BlockSystem(classes);
    IntUnaryOperator variable = state -> classes.variableOf[state];
    if (lumped.kind == LumpingKind.OFL) {
      Guarantee guarantee =
          new Guarantee(
              state -> system.blocks[system.blockOf[classes.variableOf[state]]].population);
      return withSums(guarantee, system, variable);
    }
    Guarantee guarantee = new Guarantee(classes::unit);
    if (!system.isUniform) {
      return system.canBeEnclosed()
          ? withIntervals(
              guarantee, new BlockSystem(classes, Contexts.ofReplicas(classes)), variable)
          : guarantee;
    }
    if (ZonotopeMethod.suits(system)) {
      guarantee.add(BoundMethod.ZONOTOPE, zonotopes(new Reference(system)).classes, variable);
    }
    return withIntervals(guarantee, system, variable);
  }

  /** For these states of an OFL lumping, each on its own. */
  public Guarantee members(int[] states) {
    Classes classes = atoms();
    BlockSystem system = new BlockSystem(classes);
    IntUnaryOperator variable = state -> classes.variableOf[state];
    Guarantee guarantee = new Guarantee(classes::unit);
    if (ZonotopeMethod.suits(system)) {
      int[] populated = Arrays.stream(states).filter(state -> classes.unit(state) > 0).toArray();
      Observers observers = new Observers(system.centred(), lumped.full, populated);
      ZonotopeMethod method = zonotopes(Reference.withObservers(system, classes, observers));
      guarantee.add(BoundMethod.ZONOTOPE, method.members, observers::variableOf);
      guarantee.add(BoundMethod.ZONOTOPE, method.classes, variable);
    }
    return withIntervals(guarantee, system, variable);
  }

  private Guarantee withSums(Guarantee guarantee, BlockSystem system, IntUnaryOperator variable) {
    if (ZonotopeMethod.suits(system)) {
      guarantee.add(BoundMethod.ZONOTOPE, zonotopes(new Reference(system)).sums, variable);
    }
    return withIntervals(guarantee, system, variable);
  }

  /** Adds the fallback, unless the zonotopes reached the end or ρ cannot be enclosed. */
  private Guarantee withIntervals(
      Guarantee guarantee, BlockSystem system, IntUnaryOperator variable) {
    if (guarantee.method(times.length - 1) != BoundMethod.ZONOTOPE && system.canBeEnclosed()) {
      guarantee.add(
          BoundMethod.INTERVAL, IntervalMethod.enclose(system, times, progress), variable);
    }
    return guarantee;
  }

  private ZonotopeMethod zonotopes(Reference reference) {
    ZonotopeMethod method = new ZonotopeMethod(reference, times, progress);
    method.run();
    return method;
  }

  private Classes atoms() {
    return Classes.ofAtoms(lumped.full, Objects.requireNonNull(lumped.atoms).blockOfState);
  }
}
