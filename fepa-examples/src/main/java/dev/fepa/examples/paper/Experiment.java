package dev.fepa.examples.paper;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.ProgressListener;
import dev.fepa.Synchronisation;
import dev.fepa.examples.plot.Plot;
import dev.fepa.lump.Centre;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.Lumping;
import dev.fepa.lump.LumpingKind;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Section 5 of the paper: the error of ε-EFL and ε-OFL on D classes whose rates are Δ apart.
 *
 * <p>Class d = 1, ..., D is {@code Pd = (alpha, 1 + (d − 1)Δ).Pd'; Pd' = (beta, 0.5).Pd}, with 200
 * + (d − 1) agents. All share alpha with 400 of {@code Q = (alpha, 1).Q'; Q' = (gamma, 15).Q}.
 */
public final class Experiment {
  /** The values of D. The paper tries ε-OFL with the last one only. */
  public static final List<Integer> CLASSES = List.of(3, 6, 9, 12);

  /** The values of Δ: 0.0005, 0.0055, ..., 0.0955. */
  public static final List<Double> SPREADS =
      IntStream.range(0, 20).mapToObj(i -> (5 + 50 * i) / 1e4).toList();

  /** The two functions ρ. */
  public static final List<Synchronisation> SYNCHRONISATIONS =
      List.of(Synchronisation.MIN, Synchronisation.MASS_ACTION);

  private static final int MOST_CLASSES = CLASSES.get(CLASSES.size() - 1);
  private static final SolveOptions SAMPLES = SolveOptions.until(100).step(0.02).tolerance(1e-9);

  private final List<Result> results;

  /**
   * One run.
   *
   * @param classes D
   * @param spread Δ
   * @param errorPercent the largest error over time of a Pd (under OFL, of their sum) or of Q, in
   *     per cent of its initial population
   */
  public record Result(
      LumpingKind kind,
      Synchronisation synchronisation,
      int classes,
      double spread,
      double errorPercent) {}

  private Experiment(List<Result> results) {
    this.results = List.copyOf(results);
  }

  /** Runs every D, Δ and ρ. */
  public static Experiment run(ProgressListener progress) {
    List<Result> results = new ArrayList<>();
    double runs = SYNCHRONISATIONS.size() * (CLASSES.size() + 1) * SPREADS.size();
    for (Synchronisation rho : SYNCHRONISATIONS) {
      for (int classes : CLASSES) {
        for (double spread : SPREADS) {
          Model model = model(classes, spread);
          Trajectory full = FluidOde.of(model, rho).solve(SAMPLES);
          for (LumpingKind kind : kinds(classes)) {
            double error = errorPercent(model, full, lumping(kind).lump(model, rho));
            results.add(new Result(kind, rho, classes, spread, error));
          }
          progress.progress("running the experiment", results.size() / runs);
        }
      }
    }
    return new Experiment(results);
  }

  /** The paper's model for the given D and Δ. */
  public static Model model(int classes, double spread) {
    List<Atom> clients =
        IntStream.range(0, classes)
            .mapToObj(d -> cycle("P" + (d + 1), 1 + d * spread, "beta", 0.5).population(200 + d))
            .toList();
    return Fepa.par(clients).par(cycle("Q", 1, "gamma", 15).population(400), "alpha");
  }

  /** All runs, by ρ, then D, then Δ, with EFL before OFL. */
  public List<Result> results() {
    return results;
  }

  /** The kinds of lumping that are tried with so many classes. */
  public static List<LumpingKind> kinds(int classes) {
    return classes == MOST_CLASSES
        ? List.of(LumpingKind.EFL, LumpingKind.OFL)
        : List.of(LumpingKind.EFL);
  }

  /** The error in per cent for each of the {@link #SPREADS}. */
  public double[] errors(LumpingKind kind, Synchronisation rho, int classes) {
    Predicate<Result> wanted =
        run -> run.kind == kind && run.synchronisation.equals(rho) && run.classes == classes;
    return results.stream().filter(wanted).mapToDouble(Result::errorPercent).toArray();
  }

  /** Draws the paper's three plots as efl-min.png, efl-mass-action.png and ofl.png. */
  public void plot(Path folder) throws IOException {
    Files.createDirectories(folder);
    double[] spreads = SPREADS.stream().mapToDouble(Double::doubleValue).toArray();
    Plot ofl = emptyPlot("ε-OFL, D = " + MOST_CLASSES);
    for (Synchronisation rho : SYNCHRONISATIONS) {
      String name = rho.equals(Synchronisation.MIN) ? "min" : "mass action";
      Plot efl = emptyPlot("ε-EFL under " + name);
      for (int classes : CLASSES) {
        efl.line("D = " + classes, spreads, errors(LumpingKind.EFL, rho, classes));
      }
      efl.save(folder.resolve("efl-" + name.replace(' ', '-') + ".png"));
      ofl.line(name, spreads, errors(LumpingKind.OFL, rho, MOST_CLASSES));
    }
    ofl.save(folder.resolve("ofl.png"));
  }

  private static Plot emptyPlot(String title) {
    return Plot.withAxes("Δ, the gap between the rates of two classes", "error (%)").title(title);
  }

  /**
   * Wide enough for all the classes to form one block: rates move by 0.53 at most, sizes by 5.5.
   */
  private static Lumping lumping(LumpingKind kind) {
    Lumping lumping = Lumping.of(kind).epsilon(2).centre(Centre.PLAIN);
    return kind == LumpingKind.EFL ? lumping.delta(MOST_CLASSES) : lumping;
  }

  private static double errorPercent(Model model, Trajectory full, LumpedSystem lumped) {
    Trajectory approximate = lumped.solve(SAMPLES);
    double worst = 0;
    for (List<String> column : lumped.partition().columnBlocks()) {
      double population = column.stream().mapToDouble(model::initialPopulation).sum();
      // The paper measures the Pd and Q, which are the states that start populated.
      if (population > 0) {
        List<double[]> parts = column.stream().map(full::values).toList();
        double[] values = approximate.values(column.get(0));
        for (int row = 0; row < values.length; row++) {
          double gap = values[row];
          for (double[] part : parts) {
            gap -= part[row];
          }
          worst = Math.max(worst, Math.abs(gap) / population);
        }
      }
    }
    return 100 * worst;
  }

  private static Atom cycle(String name, double alpha, String back, double backRate) {
    String busy = name + "'";
    return Fepa.atom(name, a -> a.on("alpha", alpha, busy).state(busy).on(back, backRate, name));
  }
}
