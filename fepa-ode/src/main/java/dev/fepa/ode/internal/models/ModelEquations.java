package dev.fepa.ode.internal.models;

import dev.fepa.Synchronisation;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.parameter.ModelVariation;
import dev.fepa.internal.parameter.SymbolicNumbers;
import dev.fepa.internal.program.Interval;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.circuit.Circuit;
import dev.fepa.ode.internal.circuit.Equations;
import dev.fepa.ode.internal.circuit.Expression;
import dev.fepa.ode.internal.circuit.Inputs;
import dev.fepa.ode.internal.circuit.NoCircuitException;
import dev.fepa.ode.internal.circuit.Orders;
import dev.fepa.ode.internal.circuit.Reported;
import dev.fepa.ode.internal.equations.MeasureKind;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowTerms;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The equations of a process model, with a variable for each state. */
public final class ModelEquations implements Equations {
  private final ModelVariation variation;
  private final Inputs inputs;
  private final FlatModel model;
  private final Compilation compiled;

  private final ModelReadout readout;
  private final List<Measure> outputs;

  public ModelEquations(
      ModelVariation variation, Synchronisation rho, Inputs inputs, List<Reported> reported) {
    this.variation = variation;
    this.inputs = inputs;
    model = FlatModel.of(variation.structure);
    compiled = Compilation.withLaws(variation.structure, rho);
    readout = new ModelReadout(compiled, compiled.network, Reduction.identity(compiled.network));
    outputs =
        reported.stream()
            .map(each -> each.measure().orElseGet(() -> population(each.name())))
            .toList();
  }

  private static Measure population(String state) {
    return Measure.population(List.of(state));
  }

  @Override
  public List<Expression> initial(Circuit circuit) {
    return inputs.numbers(circuit, variation, 0).populations();
  }

  @Override
  public Written write(Circuit circuit, int phase, List<Expression> state, Orders orders) {
    Phase own = new Phase(circuit, inputs.numbers(circuit, variation, phase), state, orders);
    return new Written(
        own.flows.derivatives(model.fixed::get), outputs.stream().map(own::measure).toList());
  }

  @Override
  public boolean isNonNegative() {
    return true;
  }

  @Override
  public List<int[]> closedSets() {
    return IntStream.range(0, model.atoms.length)
        .mapToObj(atom -> statesOf(atom).toArray())
        .filter(this::isClosed)
        .toList();
  }

  private IntStream statesOf(int atom) {
    return IntStream.range(model.firstState[atom], model.firstState[atom + 1]);
  }

  private boolean isClosed(int[] states) {
    return Arrays.stream(states).noneMatch(model.fixed::get);
  }

  private final class Phase {
    final FlowTerms flows;
    private final Circuit circuit;
    private final SymbolicNumbers<Expression> numbers;
    private final List<Expression> state;

    Phase(
        Circuit circuit,
        SymbolicNumbers<Expression> numbers,
        List<Expression> state,
        Orders orders) {
      this.circuit = circuit;
      this.numbers = numbers;
      this.state = state;
      flows =
          new FlowTerms(
              circuit,
              compiled.network,
              Arrays.stream(compiled.transitionOfFlow).mapToObj(this::rate).toList(),
              state,
              orders);
    }

    private Expression rate(int transition) {
      Expression modulator =
          circuit.formula(
              variation.laws().modulator(transition),
              name -> Objects.requireNonNull(numbers.names().get(name)),
              this::reading);
      return circuit.product(numbers.rate(transition), modulator);
    }

    private Expression reading(Reading reading) {
      return switch (reading.kind()) {
        case "population" -> Expression.sum(model.select(reading), state::get);
        case "utilisation" -> utilisation(model.select(reading));
        default -> throw new NoCircuitException("a rate reads " + reading);
      };
    }

    private Expression utilisation(int[] states) {
      int[] whole = model.statesAround(states);
      boolean isConstant =
          Arrays.stream(states).allMatch(s -> isClosed(statesOf(model.atomOf(s)).toArray()));
      return circuit.quotient(
          Expression.sum(states, state::get),
          Expression.sum(whole, (isConstant ? numbers.populations() : state)::get));
    }

    private @Nullable Expression name(String name) {
      int s = model.findState(name);
      return numbers.names().containsKey(name) || s < 0 ? numbers.names().get(name) : state.get(s);
    }

    LimitedValue measure(Measure measure) {
      MeasureSpec spec = MeasureSpec.of(measure);
      if (spec.kind() == MeasureKind.FORMULA) {
        Formula written = spec.formula().substitute(variation.settings.functions());
        return new LimitedValue(
            Reported.formula(circuit, written, this::name, part -> measure(part).value()),
            Interval.ALL);
      }
      MeasureTerms terms = readout.terms(measure);
      Expression carried = Expression.sum(terms.flows, k -> flows.fluxes[k]);
      boolean isShare = compiled.network.rho.equals(Synchronisation.MIN);
      return switch (spec.kind()) {
        case POPULATION ->
            new LimitedValue(Expression.sum(terms.states, state::get), Interval.NON_NEGATIVE);
        case UTILISATION -> new LimitedValue(utilisation(terms.states), new Interval(0, 1));
        case THROUGHPUT -> new LimitedValue(carried, Interval.NON_NEGATIVE);
        case LOAD ->
            new LimitedValue(
                circuit.quotient(carried, Expression.sum(terms.flows, flows.offers::get)),
                isShare ? new Interval(0, 1) : Interval.NON_NEGATIVE);
        default -> throw Reported.refusal(spec);
      };
    }
  }
}
