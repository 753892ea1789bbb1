package dev.fepa.lump.internal.bounds;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.testing.PaperModels;
import java.util.stream.IntStream;

/** Seven classes of five-state users, which share a web tier and a database. */
public final class Tiers {
  private static final String[] ACTIONS = {"think", "web", "parse", "db", "render"};
  private static final double[] RATES = {0.2, 2, 1.5, 3, 1};

  private Tiers() {}

  /** Each rate spreads evenly by ± that many per cent, in another order for each action. */
  public static Model model(int percent) {
    Model web = PaperModels.cycle("W", "web", 2, "flush", 4).population(50);
    Model database = PaperModels.cycle("B", "db", 3, "log", 5).population(60);
    return Fepa.par(IntStream.range(0, 7).mapToObj(d -> user(d, percent).population(100)).toList())
        .par(web.par(database), "db", "web");
  }

  private static Atom user(int d, int percent) {
    return Fepa.atom(
        state(d, 0),
        a -> {
          for (int s = 0; s < RATES.length; s++) {
            if (s > 0) {
              a.state(state(d, s));
            }
            double rate = RATES[s] * (1 + percent * ((s + 1) * d % 7 - 3) / 300.0);
            a.on(ACTIONS[s], Math.rint(1e6 * rate) / 1e6, state(d, (s + 1) % RATES.length));
          }
        });
  }

  private static String state(int d, int s) {
    return "U" + d + "'".repeat(s);
  }
}
