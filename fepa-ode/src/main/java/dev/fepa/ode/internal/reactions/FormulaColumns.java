package dev.fepa.ode.internal.reactions;

import com.google.common.base.Suppliers;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.program.Evaluator;
import dev.fepa.internal.program.Graph;
import dev.fepa.internal.program.Program;
import dev.fepa.ode.internal.equations.Direction;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Point;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a network that are formulas: its functions, and the symbols of its legend. */
final class FormulaColumns {
  private final FlatReactions network;
  private final Supplier<Map<Formula, Integer>> numbers = Suppliers.memoize(this::numberFormulas);
  private final Supplier<Program> program;
  private final UnaryOperator<Kinetics> lifting;
  private final Point.Fluxes values;

  /**
   * They are compiled when the first is read. The lifting leads from the solved variables to
   * species.
   */
  FormulaColumns(FlatReactions network, int variables, UnaryOperator<Kinetics> lifting) {
    this.network = network;
    this.lifting = lifting;
    program =
        Suppliers.memoize(
            () ->
                Program.of(
                    NetworkGraphs.of(network, numbers.get().keySet()), network.parameters::value));
    values = new Point.Fluxes(variables, () -> lifting.apply(new Values(program.get())));
  }

  /** The formula of a column, if it has one. */
  @Nullable Formula formula(String name) {
    Formula meaning = network.legend.meaning(name);
    return meaning == null && network.laws.functions.containsKey(name)
        ? Formula.name(name)
        : meaning;
  }

  /** Reads what {@link #formula} has given. */
  Observable column(Formula formula) {
    Formula body = formula.length() == 1 ? formula.substitute(network.laws.functions) : formula;
    // What follows parameters may be infinite too, and then has no derivative to lose.
    Formula number = network.parameters.inNumbers(body);
    if (body.isConstant() || (number.isConstant() && !Double.isFinite(number.value(name -> 0)))) {
      return new Observable.Stated(body.value(network.parameters::value));
    }
    return checkedInSlides(
        formula, Observable.ofFlux(values, Objects.requireNonNull(numbers.get().get(formula))));
  }

  private boolean hasSeveralSwitches() {
    Graph all = program.get().graph;
    return all.switches.length - all.clockSwitches > 1;
  }

  private Observable checkedInSlides(Formula formula, Observable own) {
    Supplier<Program> alone =
        Suppliers.memoize(
            () ->
                Program.of(NetworkGraphs.of(network, List.of(formula)), network.parameters::value));
    Point.Fluxes modes =
        new Point.Fluxes(
            values.dimension(), () -> lifting.apply(new Values(alone.get().switches())));
    return Observable.of(
        at -> {
          if (at.slides() && hasSeveralSwitches()) {
            at.checkAddsUp(
                alone.get().graph,
                side -> s -> Observable.ofFlux(modes, s).value(side),
                "the function " + formula);
          }
          return own.value(at);
        },
        own::slope,
        own);
  }

  private Map<Formula, Integer> numberFormulas() {
    Map<Formula, Integer> found = new LinkedHashMap<>();
    Stream.concat(
            network.laws.functions.keySet().stream(),
            network.legend.symbols().keySet().stream()
                .flatMap(
                    name -> Stream.of(name, "amount(" + name + ")", "concentration(" + name + ")")))
        .flatMap(name -> Stream.ofNullable(formula(name)))
        .forEach(formula -> found.putIfAbsent(formula, found.size()));
    return found;
  }

  /** The formulas pose as fluxes that move no species, so that a point works them out only once. */
  private record Values(Evaluator formulas, int size) implements Kinetics {
    Values(Program program) {
      this(program.evaluator(), program.size());
    }

    @Override
    public void moveTo(double time, double[] state) {
      formulas.moveTo(time, state);
    }

    @Override
    public double flux(int k) {
      return formulas.value(k);
    }

    @Override
    public void vary(double[] motion, Direction direction) {
      formulas.vary(direction.clock(), motion, direction.named());
    }

    @Override
    public double fluxSlope(int k) {
      return formulas.slope(k);
    }

    @Override
    public void fieldSlope(double[] slope) {
      Arrays.fill(slope, 0);
    }
  }
}
