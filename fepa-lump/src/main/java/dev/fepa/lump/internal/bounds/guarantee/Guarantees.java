package dev.fepa.lump.internal.bounds.guarantee;

import com.google.common.base.Suppliers;
import dev.fepa.ProgressListener;
import dev.fepa.Synchronisation;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.NoGuaranteeException;
import dev.fepa.lump.Obstacle;
import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.Classes;
import dev.fepa.lump.internal.bounds.EnclosureMethod;
import dev.fepa.lump.internal.bounds.Nesting;
import dev.fepa.lump.internal.bounds.PhasedSystem;
import dev.fepa.lump.internal.bounds.StateSum;
import dev.fepa.lump.internal.bounds.band.KinkMethod;
import dev.fepa.lump.internal.bounds.interval.IntervalMethod;
import dev.fepa.lump.internal.bounds.zonotope.Reference;
import dev.fepa.lump.internal.bounds.zonotope.ZonotopeMethod;
import dev.fepa.lump.internal.correct.Expansion;
import dev.fepa.lump.internal.correct.Recentring;
import dev.fepa.lump.internal.quotient.ContextClasses;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.lump.internal.states.AtomView;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.problem.Experiment;
import dev.fepa.ode.internal.problem.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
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

  /** Up to this many coordinates share one zonotope at once, and up to that many if they must. */
  private static final int CHEAP_WHOLE = 32;

  private static final int LARGEST_WHOLE = 128;

  /** Any more are cut into parts of this size. Linearising is still quadratic in their number. */
  private static final int PART = 4;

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

  private Guarantees(Lumped lumped, boolean isForMembers, double[] times, SolveOptions options) {
    lumped.full.model.checkClosedAndConstant("This guarantee");
    lumpings = Experiment.of(options).schedule().map(values -> Recentring.under(lumped, values));
    isExact = lumpings.values().stream().allMatch(Lumped::isExact);
    this.lumped = lumped.atoms == null && !isExact ? AtomView.of(lumped).orElse(lumped) : lumped;
    this.isForMembers = isForMembers;
    this.times = times;
    rates = lumpings.map(own -> own.full.network.flows.rate);
    tolerance = Math.max(TIGHTEST, Math.min(LOOSEST, options.tolerance()));
    progress = options.progress();
  }

  /** For what the lumping preserves: sums of its columns, and measures. The times rise. */
  public static Guarantees ofColumns(Lumped lumped, double[] times, SolveOptions options) {
    return new Guarantees(lumped, false, times, options);
  }

  /** For any states of an OFL lumping, each on its own. */
  public static Guarantees ofMembers(Lumped lumped, double[] times, SolveOptions options) {
    return new Guarantees(lumped, true, times, options);
  }

  /**
   * A guarantee that is within twice the true error of these readings, if that can be proved. It
   * holds for any other reading too.
   *
   * @param reported by reading, its values at the times
   * @param target a share of their scales that the errors should also stay within, or 0 for none
   * @param hasTarget which readings that is for
   */
  public Guarantee tighten(
      List<BoundedQuantity> readings,
      IntFunction<double[]> reported,
      double target,
      IntPredicate hasTarget) {
    return new Search(new Goal(readings, reported, target, hasTarget, true)).run();
  }

  /** A guarantee that is just tight enough to tell whether the readings meet a target above 0. */
  public Guarantee decide(
      List<BoundedQuantity> readings, IntFunction<double[]> reported, double target) {
    return new Search(new Goal(readings, reported, target, i -> true, false)).run();
  }

  private final class Search {
    private final Goal goal;
    private final int[] sample;
    private final List<Ranges.Finding> findings = new ArrayList<>();
    private Function<StateSum, Optional<StateSum>> translation = Optional::of;
    private Goal.Assessment assessment = new Goal.Assessment(Double.POSITIVE_INFINITY, 1, 0);
    private Obstacle.Reason reason = Obstacle.Reason.SIZE;
    private int order;

    Search(Goal goal) {
      this.goal = goal;
      sample = goal.sample(lumped.reduction.variableOf);
    }

    Guarantee run() {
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
        zonotopes(Reference.centred(system, Nesting.flat(system.structure)));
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

    /** A sample may end the search, but only all the readings can show that the goal is met. */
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
        zonotopes(Reference.centred(system, Nesting.flat(system.structure)));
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
        zonotopes(Reference.centred(system, Nesting.flat(system.structure)));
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
      if (coordinates > CHEAP_WHOLE && reference.system().blocks.length > CHEAP_WHOLE / 2) {
        add(new ZonotopeMethod(reference, PART, isForEachClass, tolerance));
      }
      if (!assessment.isMet() && coordinates <= LARGEST_WHOLE) {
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
          && flat.variableOfCoordinate.length <= LARGEST_WHOLE) {
        try {
          add(new KinkMethod(reduced, tolerance));
        } catch (NoGuaranteeException | SolveException beyondThisMethod) {
          // What the other methods find stands.
        }
      }
    }

    private void intervals(Supplier<PhasedSystem> system) {
      if (!assessment.isMet() && (findings.isEmpty() || assessment.largestError() > WIDE)) {
        add(new IntervalMethod(system.get()));
      }
    }

    private void add(EnclosureMethod method) {
      findings.add(new Ranges.Finding(method.enclose(times, progress), translation));
      assessment = judge(sample);
    }

    private Goal.Assessment judge(int[] readings) {
      return goal.judge(guarantee(Optional::empty), times.length, readings);
    }

    private Guarantee guarantee(Supplier<Optional<Obstacle>> obstacle) {
      return new Guarantee(lumped, rates, times, findings, order, obstacle);
    }
  }

  /** Whether the system has anything that can move, and is small enough for zonotopes. */
  private static boolean fits(BlockSystem system, Nesting nesting) {
    int coordinates = nesting.variableOfCoordinate.length;
    return coordinates > 0
        && coordinates <= MOST_COORDINATES
        && system.channels.length + system.joins.contextCount()
            <= TERMS_FOR_A_COORDINATE * MOST_COORDINATES
        && Arrays.stream(system.blocks).allMatch(block -> block.coordinates() <= LARGEST_WHOLE);
  }
}
