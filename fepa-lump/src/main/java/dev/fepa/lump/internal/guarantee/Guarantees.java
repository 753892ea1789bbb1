package dev.fepa.lump.internal.guarantee;

import dev.fepa.ProgressListener;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.internal.Lumped;
import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.Classes;
import dev.fepa.lump.internal.bounds.EnclosureMethod;
import dev.fepa.lump.internal.bounds.EnclosureMethod.Enclosure;
import dev.fepa.lump.internal.bounds.Nesting;
import dev.fepa.lump.internal.bounds.Observers;
import dev.fepa.lump.internal.bounds.interval.IntervalMethod;
import dev.fepa.lump.internal.bounds.zonotope.Reference;
import dev.fepa.lump.internal.bounds.zonotope.ZonotopeMethod;
import dev.fepa.lump.internal.quotient.ContextClasses;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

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
  public Guarantees(Lumped lumped, double[] times, SolveOptions options) {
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
  public static Network means(Lumped lumped) {
    Classes classes = atoms(lumped);
    BlockSystem system = new BlockSystem(classes);
    return hasReplicas(lumped, system)
        ? new BlockSystem(classes, ContextClasses.ofShapes(classes.network, classes.variableOf))
            .centred()
        : system.centred();
  }

  /** For the columns of the lumped system. */
  public Guarantee columns() {
    if (lumped.isExact()) {
      // The lumped ODEs are the true ones, so all that is left to bound is the solver's error.
      Classes classes = Classes.unmerged(lumped.reduction.network);
      int[] variableOf = lumped.reduction.variableOf;
      return ofSums(new BlockSystem(classes), variableOf, state -> classes.unit(variableOf[state]));
    }
    Classes classes = atoms(lumped);
    BlockSystem system = new BlockSystem(classes);
    if (lumped.kind == LumpingKind.OFL) {
      return ofSums(
          system,
          classes.variableOf,
          state -> system.blocks[system.blockOf[classes.variableOf[state]]].population);
    }
    if (!hasReplicas(lumped, system)) {
      return ofEachClass(classes, system, Optional.of(Nesting.flat(system)));
    }
    ContextClasses contexts = ContextClasses.ofShapes(classes.network, classes.variableOf);
    BlockSystem replicas = new BlockSystem(classes, contexts);
    return ofEachClass(classes, replicas, Nesting.ofReplicas(replicas, classes, contexts));
  }

  /** For these states of an OFL lumping, each on its own. */
  public Guarantee members(int[] states) {
    Classes classes = atoms(lumped);
    BlockSystem system = new BlockSystem(classes);
    int[] populated = Arrays.stream(states).filter(state -> classes.unit(state) > 0).toArray();
    Observers observers = new Observers(system.centred(), lumped.full, populated);
    Guarantee guarantee = new Guarantee(classes::unit);
    return enclose(
        guarantee,
        system,
        Optional.of(Reference.withObservers(system, classes, observers)),
        found -> {
          found
              .members()
              .ifPresent(band -> guarantee.add(found.method(), band, observers::variableOf));
          guarantee.add(found.method(), found.classes(), state -> classes.variableOf[state]);
        });
  }

  private Guarantee ofSums(BlockSystem system, int[] variableOf, IntToDoubleFunction unit) {
    Guarantee guarantee = new Guarantee(unit);
    return enclose(
        guarantee,
        system,
        Optional.of(new Reference(system, Nesting.flat(system))),
        found -> guarantee.add(found.method(), found.sums(), state -> variableOf[state]));
  }

  private Guarantee ofEachClass(Classes classes, BlockSystem system, Optional<Nesting> nesting) {
    Guarantee guarantee = new Guarantee(classes::unit);
    return enclose(
        guarantee,
        system,
        nesting.map(tree -> new Reference(system, tree)),
        found ->
            guarantee.add(found.method(), found.classes(), state -> classes.variableOf[state]));
  }

  /** Tries the methods, tightest first, until a narrow one has reached the end. */
  private Guarantee enclose(
      Guarantee guarantee,
      BlockSystem system,
      Optional<Reference> reference,
      Consumer<Enclosure> use) {
    List<EnclosureMethod> methods = new ArrayList<>();
    reference
        .filter(ZonotopeMethod::suits)
        .ifPresent(own -> methods.add(new ZonotopeMethod(own, tolerance)));
    methods.add(new IntervalMethod(system));
    for (EnclosureMethod method : methods) {
      if (system.canBeEnclosed() && guarantee.widest(times.length) > WIDE) {
        use.accept(method.enclose(times, progress));
      }
    }
    return guarantee;
  }

  /** Whether classes of one block have contexts of their own, which can be merged. */
  private static boolean hasReplicas(Lumped lumped, BlockSystem system) {
    return lumped.kind == LumpingKind.EFL && !system.isUniform && system.canBeEnclosed();
  }

  private static Classes atoms(Lumped lumped) {
    return Classes.ofAtoms(lumped.full, Objects.requireNonNull(lumped.atoms).blockOfState);
  }
}
