package dev.fepa.lump.internal.bounds;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.ProgressListener;
import dev.fepa.Synchronisation;
import dev.fepa.lump.BoundMethod;
import dev.fepa.lump.Centre;
import dev.fepa.lump.Lumpability;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.lump.Lumping;
import dev.fepa.lump.LumpingKind;
import dev.fepa.lump.Norm;
import dev.fepa.lump.PlantedModels;
import dev.fepa.lump.internal.bounds.interval.IntervalMethod;
import dev.fepa.lump.internal.quotient.ContextClasses;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.internal.network.Compilation;
import dev.fepa.ode.internal.network.VectorField;
import dev.fepa.testing.RandomModels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * The true solution never leaves the bound. The property {@code fepa.bounds.models} asks for a
 * longer run, which prints what it covered, and {@code fepa.bounds.seed} for its first seed.
 */
class SoundnessTest {
  private static final long MODELS = Long.getLong("fepa.bounds.models", 32);
  private static final long FIRST = Long.getLong("fepa.bounds.seed", 0);

  private final Multiset<String> covered = TreeMultiset.create();

  @Test
  void theTrueSolutionStaysWithinEveryBound() {
    assertAll(
        LongStream.range(FIRST, FIRST + MODELS)
            .mapToObj(seed -> () -> assertAll("seed " + seed, () -> check(NearModel.of(seed)))));
    if (System.getProperty("fepa.bounds.models") != null) {
      covered.entrySet().forEach(System.out::println);
    }
    for (String kind :
        List.of("stiff", "crosses the kink", "replicas of composites", "OFL by ZONOTOPE")) {
      assertTrue(covered.contains(kind), "No model was of the kind: " + kind);
    }
  }

  @Test
  void exactLumpingsOfEveryKindCoverTheSolversError() {
    Random random = new Random(FIRST);
    SolveOptions options = SolveOptions.until(1).step(0.007);
    for (LumpingKind kind : LumpingKind.values()) {
      for (int i = 0; i < Math.max(4, MODELS / 50); i++) {
        Synchronisation rho = i % 2 == 0 ? Synchronisation.MIN : Synchronisation.MASS_ACTION;
        Model model = PlantedModels.exact(random, rho);
        LumpedSystem lumped = Lumping.of(kind).lump(model, rho);
        new Truth(model, rho, options).checkColumns(lumped, lumped.solve(options));
      }
    }
  }

  @Test
  void nearestModelsComposeWithClassesOfAnySizeOrNone() {
    Random random = new Random(FIRST);
    SolveOptions options = SolveOptions.until(0.5);
    for (int i = 0; i < Math.max(24, MODELS / 4); i++) {
      Synchronisation rho = i % 2 == 0 ? Synchronisation.MIN : Synchronisation.MASS_ACTION;
      LumpingKind kind = i % 4 < 2 ? LumpingKind.OFL : LumpingKind.EFL;
      LumpedSystem lumped =
          Lumpability.compose(
              unevenBlock(random, "P", kind, rho), unevenBlock(random, "R", kind, rho), "a", "b");
      Truth truth = new Truth(lumped.originalModel(), rho, options);
      truth.checkColumns(lumped, lumped.solve(options));
      if (kind == LumpingKind.OFL) {
        truth.checkMembers(lumped.members().solve(options));
      }
    }
  }

  /** Three classes of one shape, each of full size, a thousandth of it, or empty. */
  private static LumpedSystem unevenBlock(
      Random random, String name, LumpingKind kind, Synchronisation rho) {
    Model shape = RandomModels.atom(random, name);
    List<Model> classes = new ArrayList<>();
    for (String suffix : List.of(".0", ".1", ".2")) {
      double scale = new double[] {1, 1, 1e-3, 0}[random.nextInt(4)];
      double[] initial = RandomModels.populations(random, shape.states().size());
      classes.add(
          shape
              .renamed(state -> state + suffix)
              .withInitialPopulations(Arrays.stream(initial).map(x -> scale * x).toArray()));
    }
    Model model = PlantedModels.withNoisyRates(random, Fepa.par(classes), 0.1);
    return Lumpability.of(model, rho)
        .nearest(
            kind,
            List.of(model.atoms().stream().map(Atom::name).toList()),
            anyOf(random, Centre.values()),
            anyOf(random, Norm.values()));
  }

  private static <T> T anyOf(Random random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private void check(NearModel near) {
    LumpedSystem lumped = near.lump();
    Truth truth = new Truth(near.model(), near.rho(), near.options());
    LumpedTrajectory trajectory = lumped.solve(near.options());
    truth.checkColumns(lumped, trajectory);
    if (lumped.kind() == LumpingKind.OFL) {
      truth.checkMembers(lumped.members().solve(near.options()));
    }
    Compilation full = Compilation.of(near.model().flat(), near.rho());
    Classes classes = Classes.ofAtoms(full, blockOfState(full, lumped));
    checkIntervals(classes, full, truth);

    boolean composite = !new PhasedSystem(classes, onePhase(full)).structure.isUniform;
    note("replicas of composites", composite);
    note("stiff", near.isStiff());
    note("crosses the kink", near.rho().equals(Synchronisation.MIN) && crossesKink(full, truth));
    note(lumped.kind() + (composite ? " of composites" : "") + " by " + trajectory.method(), true);
    note("within 10% by " + trajectory.method(), trajectory.largestError() <= 0.1);
    assertTrue(trajectory.method() != BoundMethod.CONSERVATION);
  }

  /** The fallback is judged on every model, whether or not it was needed. */
  private static void checkIntervals(Classes classes, Compilation full, Truth truth) {
    ContextClasses contexts = ContextClasses.ofShapes(classes.network, classes.variableOf);
    double[] times = truth.full.times();
    Enclosure band =
        new IntervalMethod(new PhasedSystem(classes, contexts, onePhase(full)))
            .enclose(times, ProgressListener.NONE);
    for (int state = 0; state < classes.variableOf.length; state++) {
      String name = full.model.states[state];
      double[] values = truth.full.values(name);
      double slack = Truth.ACCURACY * classes.unit(state);
      Range range = new Range(times.length, 0, Double.POSITIVE_INFINITY);
      band.narrow(range, new StateSum(new int[] {state}, new double[] {1}), false);
      for (int row = 0; row < values.length; row++) {
        assertTrue(
            range.low[row] - slack <= values[row] && values[row] <= range.high[row] + slack, name);
      }
    }
  }

  private static List<PhasedSystem.Phase> onePhase(Compilation full) {
    return List.of(new PhasedSystem.Phase(0, full.network.flows.rate));
  }

  private static int[] blockOfState(Compilation full, LumpedSystem lumped) {
    int[] blockOf = new int[full.model.states.length];
    List<List<String>> blocks = lumped.partition().stateBlocks();
    for (int block = 0; block < blocks.size(); block++) {
      for (String state : blocks.get(block)) {
        blockOf[full.model.state(state)] = block;
      }
    }
    return blockOf;
  }

  /** Whether some busy context is held back at one time and not at another. */
  private static boolean crossesKink(Compilation full, Truth truth) {
    double[][] values =
        truth.full.columns().stream().map(truth.full::values).toArray(double[][]::new);
    VectorField field = new VectorField(full.network);
    BitSet free = new BitSet();
    BitSet held = new BitSet();
    double[] x = new double[values.length];
    for (int row = 0; row < values[0].length; row++) {
      for (int state = 0; state < x.length; state++) {
        x[state] = values[state][row];
      }
      field.evaluate(x, new double[x.length]);
      for (int c = 1; c < full.network.joins.contextCount(); c++) {
        if (field.apparentRate(c) > 1e-6) {
          (field.factor(c) > 1 - 1e-9 ? free : held).set(c);
        }
      }
    }
    return free.intersects(held);
  }

  private void note(String kind, boolean applies) {
    covered.add(kind, applies ? 1 : 0);
  }
}
