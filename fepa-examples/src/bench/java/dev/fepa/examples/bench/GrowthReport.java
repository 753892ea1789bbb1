package dev.fepa.examples.bench;

import static dev.fepa.Synchronisation.MIN;

import dev.fepa.Model;
import dev.fepa.examples.bench.harness.Cost;
import dev.fepa.examples.bench.harness.MarkdownTable;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.io.ModelFile;
import dev.fepa.lump.Lumping;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowDynamics;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.solve.Solver;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** What ten times the model costs, for each piece of work on each shape. */
final class GrowthReport {
  private static final int SMALL = 100_000;
  private static final int ROUNDS = 3;

  /** A model, and the text that it was read from. */
  private record Input(String text, Model model) {
    static Input of(Shape shape, int odes) {
      String text = shape.text(odes, MIN);
      return new Input(text, ModelFile.parse(text).model(MIN));
    }
  }

  /** Prepares, outside the measurement, the work that is then measured. */
  private interface Work extends Function<Input, Supplier<?>> {}

  private GrowthReport() {}

  private static Map<String, Work> works() {
    Map<String, Work> works = new LinkedHashMap<>();
    works.put("Read", input -> () -> ModelFile.parse(input.text).model(MIN));
    works.put("Compile", GrowthReport::compile);
    works.put("OFL", lump(Lumping.ordinary()));
    works.put("ε-OFL", lump(Lumping.ordinary().epsilon(0.05)));
    works.put("EFL", lump(Lumping.exact()));
    works.put("ε-EFL", lump(Lumping.exact().epsilon(0.05).delta(1)));
    works.put("Forward", lump(Lumping.forward()));
    works.put("Backward", lump(Lumping.backward()));
    works.put("Smallest", lump(Lumping.smallest()));
    works.put("First step", GrowthReport::firstStep);
    return works;
  }

  /** A model keeps its flat form, so each measurement needs a new one. */
  private static Supplier<?> compile(Input input) {
    Model fresh = input.model.withRates(input.model.rates());
    return () -> FluidOde.of(fresh, MIN);
  }

  private static Work lump(Lumping lumping) {
    return input -> () -> lumping.lump(input.model, MIN);
  }

  /** It includes the ordering of the matrix and one factorisation. */
  private static Supplier<?> firstStep(Input input) {
    FlowSystem network = Compilation.of(FlatModel.of(input.model), MIN).network;
    return () -> {
      Solver.steps(new FlowDynamics(network), 100, 1e-8, step -> false);
      return network;
    };
  }

  static void print(List<Shape> shapes) {
    Map<String, Work> works = works();
    List<String> headings = new ArrayList<>(List.of("Model"));
    headings.addAll(works.keySet());
    MarkdownTable.start(
        "From 100,000 to 1,000,000 ODEs: growth of time / of bytes allocated (seconds at the end)",
        headings.toArray(new String[0]));
    for (Shape shape : shapes) {
      Input small = Input.of(shape, SMALL);
      Input large = Input.of(shape, 10 * SMALL);
      List<String> cells = new ArrayList<>(List.of(shape.label()));
      works.values().forEach(work -> cells.add(growth(work, small, large)));
      MarkdownTable.row(cells.toArray());
    }
  }

  /** Takes the sizes in turn, so that both run compiled code, and compares the best of each. */
  private static String growth(Work work, Input small, Input large) {
    Cost.best(5, () -> work.apply(small).get());
    Cost from = Cost.UNKNOWN;
    Cost to = Cost.UNKNOWN;
    for (int round = 0; round < ROUNDS; round++) {
      to = to.least(afterCollecting(work.apply(large)));
      from = from.least(afterCollecting(work.apply(small)));
    }
    double scale = 10.0 * small.model.states().size() / large.model.states().size();
    return "%s / %s (%s)"
        .formatted(
            MarkdownTable.text(scale * to.seconds() / from.seconds()),
            MarkdownTable.text(scale * to.bytes() / from.bytes()),
            MarkdownTable.text(to.seconds()));
  }

  private static Cost afterCollecting(Supplier<?> work) {
    System.gc();
    return Cost.of(work);
  }
}
