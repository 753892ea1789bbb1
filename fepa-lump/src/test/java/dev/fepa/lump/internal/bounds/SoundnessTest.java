package dev.fepa.lump.internal.bounds;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import com.google.common.primitives.Doubles;
import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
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
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.testing.PaperModels;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.Trials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * The true solution never leaves the bound. A thorough run prints what it covered. The property
 * {@code fepa.bounds.seed} gives the first seed, so that several runs cover different models.
 */
class SoundnessTest {
  private static final long MODELS = Trials.count(12, 500);
  private static final long SCHEDULES = Trials.count(3, 100);
  private static final long FIRST = Long.getLong("fepa.bounds.seed", 0);

  private final Multiset<String> covered = TreeMultiset.create();

  @Test
  void theTrueSolutionStaysWithinEveryBound() {
    checkSeeds(MODELS, false);
    for (String kind :
        List.of("stiff", "replicas of composites", "POOLS", "order 2", "within twice")) {
      assertTrue(covered.contains(kind), "No model was of the kind: " + kind);
    }
  }

  @Test
  void theBoundsHoldAcrossChangesOfRates() {
    checkSeeds(SCHEDULES, true);
  }

  private void checkSeeds(long count, boolean changes) {
    try {
      assertAll(
          LongStream.range(FIRST, FIRST + count)
              .mapToObj(seed -> () -> assertAll("seed " + seed, () -> check(seed, changes))));
    } finally {
      if (count >= 100) {
        covered
            .entrySet()
            .forEach(entry -> System.out.println((changes ? "schedules, " : "") + entry));
      }
    }
  }

  /** ε-EFL moves populations, and with them what a utilisation is a share of. */
  @Test
  void aUtilisationIsJudgedByTheOriginalPopulation() {
    Model model =
        PaperModels.cycle("A", "a", 1, "b", 1)
            .population(1)
            .par(PaperModels.cycle("B", "a", 1, "b", 1).population(3));
    Measure measure = Measure.utilisation("A");
    LumpedTrajectory shares =
        Lumping.exact()
            .delta(2)
            .lump(model, Synchronisation.MIN)
            .measure(SolveOptions.until(1), List.of(measure));
    assertEquals(
        0.5 + Math.exp(-2) / 2,
        shares.last(measure.toString()),
        shares.error(measure.toString(), 1));
    assertTrue(shares.error(measure.toString(), 1) < 1e-6);
  }

  @Test
  void exactLumpingsOfEveryKindCoverTheSolversError() {
    Random random = new Random(FIRST);
    SolveOptions options = SolveOptions.until(1).step(0.007);
    for (LumpingKind kind : LumpingKind.values()) {
      for (int i = 0; i < Math.max(2, MODELS / 50); i++) {
        Synchronisation rho = i % 2 == 0 ? Synchronisation.MIN : Synchronisation.MASS_ACTION;
        Model model = PlantedModels.exact(random, rho);
        LumpedSystem lumped = Lumping.of(kind).lump(model, rho);
        new Truth(model, rho, options).checkColumns(lumped, lumped.solve(options));
        if (!model.actions().isEmpty()) {
          RandomSchedule schedule = RandomSchedule.of(random, model, options);
          lumped = Lumping.of(kind).throughout(schedule.options()).lump(model, rho);
          new Truth(schedule.stages(), rho, options.times())
              .checkColumns(lumped, lumped.solve(schedule.options()));
        }
      }
    }
  }

  @Test
  void lumpingsOfStatesWithinEpsilonAreCovered() {
    for (long seed = FIRST; seed < FIRST + Math.max(3, MODELS / 25); seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Synchronisation rho = seed % 2 == 0 ? Synchronisation.MIN : Synchronisation.MASS_ACTION;
      LumpingKind kind =
          anyOf(
              random,
              new LumpingKind[] {LumpingKind.FORWARD, LumpingKind.BACKWARD, LumpingKind.SMALLEST});
      Model model =
          PlantedModels.withNoisyRates(
              random,
              random.nextBoolean()
                  ? PlantedModels.exact(random, rho)
                  : PlantedModels.ordinary(random, rho),
              0.05);
      SolveOptions plain = SolveOptions.until(1);
      RandomSchedule schedule =
          seed % 3 == 0 && !model.actions().isEmpty()
              ? RandomSchedule.of(random, model, plain)
              : RandomSchedule.none(model, plain);
      LumpedSystem lumped =
          Lumping.of(kind).relativeEpsilon(0.2).throughout(schedule.options()).lump(model, rho);
      new Truth(schedule.stages(), rho, plain.times())
          .checkColumns(lumped, lumped.solve(schedule.options()));
    }
  }

  @Test
  void nearestModelsComposeWithClassesOfAnySizeOrNone() {
    Random random = new Random(FIRST);
    SolveOptions options = SolveOptions.until(0.5);
    for (int i = 0; i < Trials.count(8, 50); i++) {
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

  private void check(long seed, boolean changes) {
    NearModel near = NearModel.of(seed);
    Random random = new Random(new SplittableRandom(~seed).nextLong());
    RandomSchedule schedule =
        changes
            ? RandomSchedule.of(random, near.model(), near.options())
            : RandomSchedule.none(near.model(), near.options());
    LumpedSystem lumped =
        near.lumping().throughout(schedule.options()).lump(near.model(), near.rho());
    Truth truth = new Truth(schedule.stages(), near.rho(), near.options().times());
    checkSolves(lumped, schedule.options(), truth, random);
    Enclosures enclosures = new Enclosures(lumped, schedule.stages());
    note("alone: " + enclosures.checkOne(random, truth), true);
    note("replicas of composites", enclosures.hasReplicas());
    note("stiff", near.isStiff());
    note("order " + lumped.order(), true);
    note(near.family().toString(), true);
  }

  /** The columns, every throughput, the population of some columns, and a class or two. */
  private void checkSolves(LumpedSystem lumped, SolveOptions options, Truth truth, Random random) {
    Model model = lumped.originalModel();
    List<List<String>> columns = lumped.partition().columnBlocks();
    List<String> some =
        columns.stream()
            .filter(column -> column.equals(columns.get(0)) || random.nextBoolean())
            .flatMap(List::stream)
            .toList();
    List<Measure> measures = new ArrayList<>(List.of(Measure.population(some)));
    model.actions().forEach(action -> measures.add(Measure.throughput(action)));
    double agents =
        some.stream().map(model::atomOf).distinct().mapToDouble(Atom::totalPopulation).sum();
    if (agents > 0) {
      measures.add(Measure.utilisation(some));
    }
    LumpedTrajectory trajectory = lumped.solve(options, measures);
    double error = truth.checkColumns(lumped, trajectory);
    truth.check(trajectory, measures.get(0).toString(), truth.sum(some), agents);
    if (agents > 0) {
      double[] shares = Arrays.stream(truth.sum(some)).map(x -> x / agents).toArray();
      truth.check(trajectory, Measure.utilisation(some).toString(), shares, 1);
    }
    for (String action : model.actions()) {
      double[] throughput = truth.throughput(action);
      truth.check(
          trajectory, Measure.throughput(action).toString(), throughput, truth.ceiling(action));
    }
    if (lumped.kind() == LumpingKind.OFL && random.nextInt(3) == 0) {
      truth.checkMembers(lumped.members().solve(options));
      note("recovered classes", true);
    }
    double bound =
        columns.stream()
            .map(column -> column.get(0))
            .filter(column -> trajectory.population(column) > 0)
            .mapToDouble(
                column -> Doubles.max(trajectory.errors(column)) / trajectory.population(column))
            .max()
            .orElse(0);
    note("within twice", bound <= 2 * error + 1e-5);
    note("independent truth", truth.isIndependent);
    note(lumped.kind() + " by " + trajectory.method(), true);
    assertTrue(trajectory.method() != BoundMethod.CONSERVATION);
  }

  private void note(String kind, boolean applies) {
    covered.add(kind, applies ? 1 : 0);
  }
}
