package dev.fepa.examples.bench;

import static dev.fepa.Synchronisation.MIN;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.examples.bench.harness.Cost;
import dev.fepa.examples.bench.harness.MarkdownTable;
import dev.fepa.lump.Lumping;
import dev.fepa.lump.LumpingKind;
import dev.fepa.ode.FluidSystem;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;

/** What ten times the size costs when states are lumped within 3%, after noise of 1%. */
final class NearGrowthReport {
  private static final int SMALL = 100_000;
  private static final int ROUNDS = 2;
  private static final List<LumpingKind> KINDS =
      List.of(LumpingKind.FORWARD, LumpingKind.BACKWARD, LumpingKind.SMALLEST);

  /** A model or a network, ready to be lumped. */
  private interface Subject extends Function<Lumping, FluidSystem> {}

  private NearGrowthReport() {}

  static void print() {
    MarkdownTable.start(
        "Noisy rates lumped within 3%, from 100,000 to 1,000,000 ODEs",
        "System", "Kind", "Lumped ODEs", "CPU seconds", "Growth of time", "Growth of bytes");
    print("model", NearGrowthReport::clients);
    print("network", NearGrowthReport::substrates);
  }

  /** Takes the sizes in turn, so that both run compiled code, and compares the best of each. */
  private static void print(String label, IntFunction<Subject> ofSize) {
    Subject small = ofSize.apply(SMALL);
    Subject large = ofSize.apply(10 * SMALL);
    for (LumpingKind kind : KINDS) {
      Lumping lumping = Lumping.of(kind).relativeEpsilon(0.03);
      int[] odes = new int[1];
      Cost.best(2, () -> small.apply(lumping));
      Cost from = Cost.UNKNOWN;
      Cost to = Cost.UNKNOWN;
      for (int round = 0; round < ROUNDS; round++) {
        System.gc();
        to = to.least(Cost.ofCpu(() -> odes[0] = large.apply(lumping).getDimension()));
        for (int run = 0; run < ROUNDS; run++) {
          System.gc();
          from = from.least(Cost.ofCpu(() -> small.apply(lumping)));
        }
      }
      MarkdownTable.row(
          label,
          kind.name().toLowerCase(Locale.ROOT),
          odes[0],
          to.seconds(),
          to.seconds() / from.seconds(),
          to.bytes() / from.bytes());
    }
  }

  /** Classes of clients that each name an action of their own, and one pool of servers. */
  private static Subject clients(int odes) {
    Model tidy = Shape.OWN_ACTIONS.model(odes, MIN);
    Model model = tidy.withRates(noisy(tidy.rates()));
    return lumping -> lumping.lump(model, MIN);
  }

  /** An enzyme that binds any of many substrates, whose products decay back. */
  private static Subject substrates(int odes) {
    ReactionNetwork tidy =
        Fepa.network(
            n -> {
              n.species("E", 50).observable("free", "E");
              for (int i = 0; i < odes / 3; i++) {
                n.species("S" + i, 100).species("C" + i, 0).species("P" + i, 0);
                n.reversible("E + S" + i + " <-> C" + i, 0.01, 1);
                n.reaction("C" + i + " -> E + P" + i, 0.5);
                n.reaction("P" + i + " -> S" + i, 0.1);
              }
            });
    ReactionNetwork network = tidy.withRates(noisy(tidy.rates()));
    return lumping -> lumping.lump(network);
  }

  private static double[] noisy(double[] rates) {
    SplittableRandom random = new SplittableRandom(1);
    return Arrays.stream(rates).map(rate -> rate * random.nextDouble(0.99, 1.01)).toArray();
  }
}
