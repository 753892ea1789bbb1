package dev.fepa.examples;

import static dev.fepa.Synchronisation.MASS_ACTION;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.examples.plot.Plot;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.lump.Lumping;
import dev.fepa.ode.SolveOptions;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A disease that mosquitoes carry between 500 villages. No two villages have the same rates, so
 * nothing lumps exactly. Letting each rate move by 20% makes them one block, and the solution comes
 * with a guaranteed error.
 */
public final class Epidemic {
  private static final int VILLAGES = 500;
  private static final double DAYS = 120;

  private Epidemic() {}

  /** Prints the result, and draws it in the file that is named, or else in epidemic.png. */
  public static void main(String[] args) throws IOException {
    run(System.out, Path.of(args.length > 0 ? args[0] : "epidemic.png"));
  }

  static void run(PrintStream out, Path plot) throws IOException {
    Model model = model();
    LumpedSystem lumped = Lumping.ordinary().relativeEpsilon(0.2).lump(model, MASS_ACTION);
    out.println(model.states().size() + " ODEs lump to " + lumped.getDimension() + ".");

    // Each column is the sum over all villages, under the name of the first village's state.
    LumpedTrajectory people =
        lumped.solve(SolveOptions.until(DAYS).step(1).only("Well0", "Ill0", "Immune0"));
    double peak =
        DoubleStream.of(people.times())
            .boxed()
            .max(Comparator.comparingDouble(day -> people.value("Ill0", day)))
            .orElseThrow();
    out.printf(
        Locale.ROOT,
        "The peak is on day %.0f, with %.0f +/- %.0f people ill.%n",
        peak,
        people.value("Ill0", peak),
        Math.ceil(people.error("Ill0", peak)));
    out.printf(
        Locale.ROOT,
        "By day %.0f, %.0f +/- %.0f of %.0f people are immune.%n",
        DAYS,
        people.last("Immune0"),
        Math.ceil(people.error("Immune0", DAYS)),
        people.population("Immune0"));
    out.printf(
        Locale.ROOT,
        "The guaranteed error is at most %.3g%% of the population; the true one is %.3g%%.%n",
        100 * people.largestError(),
        100 * people.compare().largestError());

    Plot bands = Plot.withAxes("day", "people").title("All villages, with guaranteed errors");
    for (String health : List.of("Well", "Ill", "Immune")) {
      bands.band(health, people.times(), people.values(health + 0), people.errors(health + 0));
    }
    bands.save(plot);
    out.println("The plot is in " + plot + ".");
  }

  /** A carrier that bites stays a carrier, and a person who infects a mosquito stays ill. */
  static Model model() {
    Atom mosquitoes =
        Fepa.atom(
                "Clean",
                a ->
                    a.on("feed", 1, "Carrier")
                        .state("Carrier")
                        .on("bite", 1, "Carrier")
                        .on("replace", 0.1, "Clean"))
            .population(Map.of("Clean", 196_000, "Carrier", 4000));
    List<Atom> villages = IntStream.range(0, VILLAGES).mapToObj(Epidemic::village).toList();
    return Fepa.par(villages).par(mosquitoes, "bite", "feed");
  }

  /** Exposure and recovery lie within 15% of their means. */
  private static Atom village(int number) {
    double exposure = 1.5e-6 * (1 + 0.15 * Math.sin(number));
    double recovery = 0.15 * (1 + 0.15 * Math.cos(3.0 * number));
    String ill = "Ill" + number;
    String immune = "Immune" + number;
    return Fepa.atom(
            "Well" + number,
            a ->
                a.on("bite", exposure, ill)
                    .state(ill)
                    .on("feed", 2e-6, ill)
                    .on("recover", recovery, immune)
                    .state(immune))
        .population(150 + number % 100);
  }
}
