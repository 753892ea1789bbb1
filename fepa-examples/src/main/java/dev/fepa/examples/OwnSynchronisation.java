package dev.fepa.examples;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.examples.plot.Plot;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.StiffIntegrator;
import dev.fepa.ode.Trajectory;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Locale;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;

/**
 * When is a backlog of jobs nearly cleared? Under min, a job and a worker overlap their parts of
 * the work. A ρ of our own has them take turns, and a Hipparchus event detector finds the moment.
 */
public final class OwnSynchronisation {
  /** The two sides' times add up: 1/ρ = 1/a + 1/b. */
  static final Synchronisation IN_TURN = (a, b) -> a + b == 0 ? 0 : a * b / (a + b);

  private static final double NEARLY_CLEARED = 50;
  private static final double MINUTES = 40;

  private OwnSynchronisation() {}

  /** Prints the result, and draws it in the file that is named, or else in backlog.png. */
  public static void main(String[] args) throws IOException {
    run(System.out, Path.of(args.length > 0 ? args[0] : "backlog.png"));
  }

  static void run(PrintStream out, Path plot) throws IOException {
    Plot backlog = Plot.withAxes("minutes", "pending jobs").title("Clearing a backlog");
    report("min(a, b)", Synchronisation.MIN, out, backlog);
    report("ab/(a + b)", IN_TURN, out, backlog);
    double[] level = {NEARLY_CLEARED, NEARLY_CLEARED};
    backlog.line("nearly cleared", new double[] {0, MINUTES}, level).save(plot);
    out.println("The plot is in " + plot + ".");
  }

  private static void report(String name, Synchronisation rho, PrintStream out, Plot plot) {
    FluidOde ode = FluidOde.of(model(), rho);
    out.printf(
        Locale.ROOT,
        "Under %s the backlog falls to %.0f jobs after %.4f minutes.%n",
        name,
        NEARLY_CLEARED,
        clearingTime(ode));
    Trajectory trajectory = ode.solve(MINUTES);
    plot.line(name, trajectory.times(), trajectory.values("Pending"));
  }

  static Model model() {
    Atom jobs = Fepa.atom("Pending", a -> a.on("work", 0.25, "Done").state("Done"));
    Atom workers = Fepa.atom("Worker", a -> a.on("work", 3, "Worker"));
    return jobs.population(1000).par(workers.population(20), "work");
  }

  /** The system is a Hipparchus equation, so any integrator can solve it and stop at an event. */
  static double clearingTime(FluidOde ode) {
    ODEIntegrator integrator = new StiffIntegrator(1e-10);
    integrator.addEventDetector(new Crossing(ode.variables().indexOf("Pending"), NEARLY_CLEARED));
    return integrator.integrate(ode, new ODEState(0, ode.initialState()), MINUTES).getTime();
  }

  /** Stops the solve when a variable crosses a level. */
  private record Crossing(int variable, double level) implements ODEEventDetector {
    @Override
    public double g(ODEStateAndDerivative state) {
      return state.getPrimaryState()[variable] - level;
    }

    @Override
    public ODEEventHandler getHandler() {
      return (state, detector, increasing) -> Action.STOP;
    }

    @Override
    public AdaptableInterval getMaxCheckInterval() {
      return (state, forward) -> 1;
    }

    @Override
    public int getMaxIterationCount() {
      return 100;
    }

    @Override
    public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
      return new BracketingNthOrderBrentSolver(1e-10, 5);
    }
  }
}
