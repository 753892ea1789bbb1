package dev.fepa.examples;

import static dev.fepa.Synchronisation.MIN;

import dev.fepa.Atom;
import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.chain.Passage;
import dev.fepa.chain.Runs;
import dev.fepa.chain.SimulatedPassageTime;
import dev.fepa.examples.plot.Plot;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.Lumping;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.Measure;
import dev.fepa.ode.Sweep;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * How many servers do 3,000 classes of clients need? The classes differ in size but follow three
 * patterns of use, so OFL leaves a model of eight ODEs, which is cheap to sweep. The lumping holds
 * for the Markov chain too, so the choice is checked by simulating that small model.
 */
public final class ServerPool {
  private static final int CLASSES = 3000;
  private static final double[] THINK_SECONDS = {5, 20, 60};
  private static final double TARGET_SECONDS = 0.5;

  private ServerPool() {}

  /** The steady state of a pool of one size. */
  record Pool(double servers, double responseTime, double throughput, double utilisation) {}

  /** Prints the result, and draws it in the file that is named, or else in server-pool.png. */
  public static void main(String[] args) throws IOException {
    run(System.out, Path.of(args.length > 0 ? args[0] : "server-pool.png"));
  }

  static void run(PrintStream out, Path plot) throws IOException {
    Model model = model();
    LumpedSystem lumped = Lumping.ordinary().lump(model, MIN);
    out.println(model.states().size() + " ODEs lump to " + lumped.getDimension() + ".");

    List<Pool> pools = sweep(lumped.lumpedModel());
    out.println("servers  response time (s)  requests/s  utilisation");
    for (Pool pool : pools) {
      out.printf(
          Locale.ROOT,
          "%7.0f  %17.3f  %10.1f  %10.1f%%%n",
          pool.servers,
          pool.responseTime,
          pool.throughput,
          100 * pool.utilisation);
    }
    Pool enough =
        pools.stream().filter(p -> p.responseTime <= TARGET_SECONDS).findFirst().orElseThrow();
    out.printf(
        Locale.ROOT,
        "The smallest of these pools that answers within %s s has %.0f servers.%n",
        TARGET_SECONDS,
        enough.servers);
    check(out, lumped.lumpedModel().with(Parameter.population("Idle"), enough.servers));

    double[] servers = pools.stream().mapToDouble(Pool::servers).toArray();
    Plot.withAxes("servers", "seconds")
        .title("Response time by size of pool")
        .line("response time", servers, pools.stream().mapToDouble(Pool::responseTime).toArray())
        .line("target", servers, pools.stream().mapToDouble(p -> TARGET_SECONDS).toArray())
        .save(plot);
    out.println("The plot is in " + plot + ".");
  }

  /** Near saturation the ODEs can miss a queue, and a service level is a percentile. */
  private static void check(PrintStream out, Model pool) {
    FluidOde system = FluidOde.of(pool, MIN);
    Passage waiting = Passage.through("Wait*");
    SimulatedPassageTime simulated = waiting.simulate(system, Runs.of(8).length(600));
    out.printf(
        Locale.ROOT,
        "Simulated, it answers in %.3f +/- %.3f s, which %s.%n",
        simulated.mean(),
        simulated.meanCi(),
        simulated.mean() + simulated.meanCi() <= TARGET_SECONDS
            ? "confirms the choice"
            : "does not confirm the choice");
    out.printf(
        Locale.ROOT,
        "95%% of requests take under %.2f +/- %.2f s. The ODEs say %.2f s.%n",
        simulated.percentile(95),
        simulated.percentileCi(95),
        waiting.solve(system).percentile(95));
  }

  /** A server accepts a request in 0.05 s, and is then busy with it for 0.2 s. */
  static Model model() {
    Atom servers =
        Fepa.atom("Idle", a -> a.on("request", 20, "Busy").state("Busy").on("work", 5, "Idle"));
    List<Atom> clients = IntStream.range(0, CLASSES).mapToObj(ServerPool::clients).toList();
    return Fepa.par(clients).par(servers, "request");
  }

  private static Atom clients(int number) {
    String thinking = "Think" + number;
    String waiting = "Wait" + number;
    double thinkRate = 1 / THINK_SECONDS[number % THINK_SECONDS.length];
    return Fepa.atom(
            thinking,
            a -> a.on("think", thinkRate, waiting).state(waiting).on("request", 20, thinking))
        .population(1 + number % 10);
  }

  static List<Pool> sweep(Model model) {
    List<Measure> measures =
        List.of(
            Measure.responseTime(
                model.states().stream().filter(state -> state.startsWith("Wait")).toList()),
            Measure.throughput("request"),
            Measure.utilisation("Busy"));
    return Sweep.of(model, MIN)
        .population("Idle", IntStream.rangeClosed(8, 18).mapToDouble(i -> 25 * i).toArray())
        .run(
            point -> {
              double[] values = point.ode().steadyState().values(measures);
              return new Pool(point.values().get(0), values[0], values[1], values[2]);
            });
  }
}
