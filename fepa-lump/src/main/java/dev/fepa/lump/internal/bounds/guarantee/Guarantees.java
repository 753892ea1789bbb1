package dev.fepa.lump.internal.bounds.guarantee;

import com.google.common.base.Suppliers;
import dev.fepa.ProgressListener;
import dev.fepa.Synchronisation;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.NoGuaranteeException;
import dev.fepa.lump.Obstacle;
import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.Classes;
import dev.fepa.lump.internal.bounds.Enclosure;
import dev.fepa.lump.internal.bounds.EnclosureMethod;
import dev.fepa.lump.internal.bounds.Nesting;
import dev.fepa.lump.internal.bounds.PhasedSystem;
import dev.fepa.lump.internal.bounds.StateSum;
import dev.fepa.lump.internal.bounds.band.KinkMethod;
import dev.fepa.lump.internal.bounds.interval.IntervalMethod;
import dev.fepa.lump.internal.bounds.step.LinearParts;
import dev.fepa.lump.internal.bounds.zonotope.Reference;
import dev.fepa.lump.internal.bounds.zonotope.ZonotopeMethod;
import dev.fepa.lump.internal.correct.Expansion;
import dev.fepa.lump.internal.correct.Recentring;
import dev.fepa.lump.internal.quotient.ContextClasses;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.lump.internal.states.AtomView;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.problem.Experiment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Encloses the full model's solution by ever dearer means, until the guarantee is tight enough.
 * Each of them is sound, so the choices here affect only tightness and time.
 */
public final class Guarantees {
  /** The range of the reference's tolerance, within which it follows that of the solve. */
  private static final double LOOSEST = 1e-8;

  private static final double TIGHTEST = 1e-11;

  /** Intervals are seldom narrower than a zonotope of less than this share. */
  private static final double WIDE = 0.005;

  /** Linearising is quadratic in their number, even if they are cut into parts. */
  private static final int MOST_COORDINATES = 512;

  private static final int TERMS_FOR_A_COORDINATE = 4;

  private static final int HIGHEST_ORDER = 8;

  /** Limits on the reference: its curves, and their values at all the rows. */
  private static final int MOST_CURVES = 40_000;

  private static final double MOST_VALUES = 3e7;

  private final Lumped lumped;
  private final boolean isForMembers;
  private final double[] times;
  private final Timeline<Lumped> lumpings;

  /** Whether the lumped ODEs are the true ones in every phase. */
  private final boolean isExact;

  /** The true rates of the full network's flows. */
  private final Timeline<double[]> rates;

  private final double tolerance;
  private final ProgressListener progress;

  private final Goal goal;
  private final int[] sample;
  private final List<Enclosure> enclosures = new ArrayList<>();
  private Function<StateSum, Optional<StateSum>> translation = Optional::of;
  private Goal.Assessment assessment = new Goal.Assessment(Double.POSITIVE_INFINITY, 1, 0);
  private Obstacle.Reason reason = Obstacle.Reason.SIZE;

  private Guarantees(
      Lumped lumped, boolean isForMembers, double[] times, SolveOptions options, Goal goal) {
    lumped.full.model.checkClosedAndConstant("This guarantee");
    lumpings = Experiment.of(options).schedule().map(values -> Recentring.under(lumped, values));
    isExact = lumpings.values().stream().allMatch(Lumped::isExact);
    this.lumped = lumped.atoms == null && !isExact ? AtomView.of(lumped).orElse(lumped) : lumped;
    this.isForMembers = isForMembers;
    this.times = times;
    rates = lumpings.map(own -> own.full.network.flows.rate);
    tolerance = Math.max(TIGHTEST, Math.min(LOOSEST, options.tolerance()));
    progress = options.progress();
    this.goal = goal;
    sample = goal.sample(this.lumped.reduction.variableOf);
  }

  /**
   * A guarantee at some rising times that meets the goal, if one can be proved.
   *
   * @param isForMembers whether it is for any states of an OFL lumping, each on its own, and not
   *     just for what the lumping preserves: sums of its columns, and measures
   */
  public static Guarantee find(
      Lumped lumped, boolean isForMembers, double[] times, SolveOptions options, Goal goal) {
    return new Guarantees(lumped, isForMembers, times, options, goal).run();
  }

  private Guarantee run() {
    FlowSystem full = lumped.full.network;
    if (full.joins.count() > 0
        && !full.rho.equals(Synchronisation.MIN)
        && !full.rho.equals(Synchronisation.MASS_ACTION)) {
      reason = Obstacle.Reason.OWN_RHO;
    } else if (isExact && !isForMembers) {
      // The lumped ODEs are the true ones, so all that is left to bound is the solver's error.
      translation = new ColumnSums(lumped.reduction)::translate;
      Timeline<FlowSystem> reduced = lumpings.map(own -> own.reduction.network);
      PhasedSystem system = ReducedPhases.of(reduced);
      zonotopes(Reference.centred(system));
      onTheKink(reduced, system.structure);
      intervals(() -> system);
    } else if (lumped.atoms == null) {
      unlumped();
      intervals(() -> new PhasedSystem(Classes.unmerged(full), rates));
    } else {
      ofAtoms();
    }
    return guarantee(Suppliers.memoize(this::obstacle));
  }

  /** A sample may end the search, but only all the outputs can show that the goal is met. */
  private Optional<Obstacle> obstacle() {
    int[] all = goal.all();
    Goal.Assessment last =
        assessment.isMet() && sample.length < all.length ? judge(all) : assessment;
    return last.isMet()
        ? Optional.empty()
        : Optional.of(new Obstacle(reason, times[last.firstWideRow()]));
  }

  private void ofAtoms() {
    Classes classes =
        Classes.ofAtoms(lumped.full, Objects.requireNonNull(lumped.atoms).blockOfState);
    PhasedSystem system = new PhasedSystem(classes, rates);
    if (lumped.kind == LumpingKind.EFL && !system.structure.isUniform) {
      ContextClasses contexts = ContextClasses.ofShapes(classes.network, classes.variableOf);
      PhasedSystem replicas = new PhasedSystem(classes, contexts, rates);
      unlumped();
      if (!assessment.isMet()) {
        Nesting.ofReplicas(replicas.structure, classes, contexts)
            .ifPresent(tree -> zonotopes(Reference.centred(replicas, tree)));
      }
      intervals(() -> replicas);
      return;
    }
    if (!corrected(system)) {
      zonotopes(Reference.centred(system));
    }
    unlumped();
    intervals(() -> system);
  }

  /** Raises the order for as long as that helps. Says whether any order was affordable. */
  private boolean corrected(PhasedSystem phased) {
    BlockSystem system = phased.structure;
    double spread =
        phased.systems.values().stream()
            .flatMap(each -> Arrays.stream(each.channels))
            .mapToDouble(k -> k.largestDeviation() / k.rate)
            .max()
            .orElse(0);
    int next = spread < 0.05 ? 1 : spread < 0.25 ? 2 : 3;
    int order = 0;
    int tooHigh = HIGHEST_ORDER + 1;
    while (order < next && !assessment.isMet() && fits(system, Nesting.flat(system))) {
      Expansion expansion = Expansion.of(lumped, next, rates.values());
      double before = assessment.excess();
      int curves = expansion.network.dimension();
      if (curves > MOST_CURVES
          || (double) curves * times.length > MOST_VALUES
          || !zonotopes(Reference.corrected(lumped, expansion, rates))) {
        reason = Obstacle.Reason.SIZE;
        tooHigh = next--;
        continue;
      }
      order = next;
      if (!expansion.isExact() && assessment.excess() < before / 2) {
        // Each order gains a factor of about the spread.
        double more = Math.log(assessment.excess()) / -Math.log(Math.min(spread, 0.5));
        next = Math.min(tooHigh - 1, order + (int) Math.min(3, Math.ceil(more)));
      }
    }
    return order > 0;
  }

  /** Each class as a block of its own, which leaves nothing but the solver's error. */
  private void unlumped() {
    FlowSystem full = lumped.full.network;
    if (!assessment.isMet() && full.dimension() <= 2 * MOST_COORDINATES) {
      PhasedSystem system = new PhasedSystem(Classes.unmerged(full), rates);
      zonotopes(Reference.centred(system));
    }
  }

  /** Says whether the reference was small enough to try. */
  private boolean zonotopes(Reference reference) {
    if (!fits(reference.system(), reference.nesting)) {
      return false;
    }
    reason = Obstacle.Reason.GROWTH;
    int coordinates = reference.nesting.variableOfCoordinate.length;
    boolean isForEachClass = isForMembers || lumped.kind == LumpingKind.EFL;
    if (coordinates > LinearParts.CHEAP_WHOLE
        && reference.system().blocks.length > LinearParts.CHEAP_WHOLE / 2) {
      add(new ZonotopeMethod(reference, LinearParts.PART, isForEachClass, tolerance));
    }
    if (!assessment.isMet() && coordinates <= LinearParts.LARGEST_WHOLE) {
      add(new ZonotopeMethod(reference, coordinates, isForEachClass, tolerance));
    }
    return true;
  }

  private void onTheKink(Timeline<FlowSystem> reduced, BlockSystem system) {
    Nesting flat = Nesting.flat(system);
    if (!assessment.isMet()
        && system.isMin
        && system.joins.count() > 0
        && fits(system, flat)
        && flat.variableOfCoordinate.length <= LinearParts.LARGEST_WHOLE) {
      try {
        add(new KinkMethod(reduced, tolerance));
      } catch (NoGuaranteeException | SolveException beyondThisMethod) {
        // What the other methods find stands.
      }
    }
  }

  private void intervals(Supplier<PhasedSystem> system) {
    if (!assessment.isMet() && (enclosures.isEmpty() || assessment.largestError() > WIDE)) {
      add(new IntervalMethod(system.get()));
    }
  }

  private void add(EnclosureMethod method) {
    enclosures.add(method.enclose(times, progress));
    assessment = judge(sample);
  }

  private Goal.Assessment judge(int[] outputs) {
    return goal.judge(guarantee(Optional::empty), times.length, outputs);
  }

  private Guarantee guarantee(Supplier<Optional<Obstacle>> obstacle) {
    return new Guarantee(
        new OutputRanges(lumped.full, rates, times, List.copyOf(enclosures), translation, false),
        obstacle);
  }

  /** Whether the system has anything that can move, and is small enough for zonotopes. */
  private static boolean fits(BlockSystem system, Nesting nesting) {
    int coordinates = nesting.variableOfCoordinate.length;
    return coordinates > 0
        && coordinates <= MOST_COORDINATES
        && system.channels.length + system.joins.contextCount()
            <= TERMS_FOR_A_COORDINATE * MOST_COORDINATES
        && Arrays.stream(system.blocks)
            .allMatch(block -> block.coordinates() <= LinearParts.LARGEST_WHOLE);
  }
}
