package dev.fepa.ode.internal.reactions;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.primitives.Ints;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.internal.parameter.NetworkVariation;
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
import dev.fepa.ode.internal.equations.MeasureSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The equations of a reaction network, with a variable for each species. */
public final class NetworkEquations implements Equations {
  private final FlatReactions network;
  private final ReactionReadout readout;
  private final NetworkVariation variation;
  private final Inputs inputs;
  private final List<Reported> reported;

  /**
   * The reactions that make one change and share a factor, which may be none. They take one product
   * between them, as all the infections of one district do.
   */
  private record Bundle(List<Integer> species, List<Integer> amounts, int factor) {}

  private final ListMultimap<Bundle, Integer> bundles =
      MultimapBuilder.linkedHashKeys().arrayListValues().build();

  public NetworkEquations(
      ReactionReadout readout, NetworkVariation variation, Inputs inputs, List<Reported> reported) {
    network = readout.original;
    this.readout = readout;
    this.variation = variation;
    this.inputs = inputs;
    this.reported = reported;
    NetChanges changes = network.changes();
    for (int r = 0; r < network.rate.length; r++) {
      List<Integer> species =
          Ints.asList(changes.species).subList(changes.first[r], changes.first[r + 1]);
      List<Integer> amounts =
          Ints.asList(changes.amount).subList(changes.first[r], changes.first[r + 1]);
      int consumed =
          factors(r).stream()
              .filter(s -> species.contains(s) && amounts.get(species.indexOf(s)) < 0)
              .findFirst()
              .orElse(-1);
      bundles.put(new Bundle(species, amounts, consumed), r);
    }
  }

  private List<Integer> factors(int reaction) {
    return Ints.asList(network.factor)
        .subList(network.firstFactor[reaction], network.firstFactor[reaction + 1]);
  }

  @Override
  public List<Expression> initial(Circuit circuit) {
    return inputs.numbers(circuit, variation, 0).populations();
  }

  @Override
  public Written write(Circuit circuit, int phase, List<Expression> state, Orders orders) {
    Phase own = new Phase(circuit, inputs.numbers(circuit, variation, phase), state);
    return new Written(
        own.derivatives(),
        reported.stream().map(each -> new LimitedValue(own.output(each), Interval.ALL)).toList());
  }

  @Override
  public boolean isNonNegative() {
    return false;
  }

  private final class Phase {
    private final Circuit circuit;
    private final SymbolicNumbers<Expression> numbers;
    private final List<Expression> state;
    private final Map<String, Expression> functions = new HashMap<>();

    Phase(Circuit circuit, SymbolicNumbers<Expression> numbers, List<Expression> state) {
      this.circuit = circuit;
      this.numbers = numbers;
      this.state = state;
      network.laws.functions.forEach((name, formula) -> functions.put(name, value(formula)));
    }

    private Expression value(Formula formula) {
      return circuit.formula(formula, this::name, this::reading);
    }

    private Expression name(String name) {
      Expression known = numbers.names().getOrDefault(name, functions.get(name));
      return known != null ? known : observable(network.findObservable(name));
    }

    private Expression reading(Reading reading) {
      if (!reading.kind().equals("population")) {
        throw new NoCircuitException("a formula reads " + reading);
      }
      return Expression.sum(network.select(reading.states()), state::get);
    }

    private Expression observable(int o) {
      return Expression.sum(
          IntStream.range(network.firstTerm[o], network.firstTerm[o + 1]).toArray(),
          t ->
              circuit.product(
                  value(network.weightFormulas.formula(t)), state.get(network.termSpecies[t])));
    }

    /** The flux of a reaction, but for one factor. */
    private Expression flux(int reaction, int without) {
      List<Integer> factors = new ArrayList<>(factors(reaction));
      factors.remove((Integer) without);
      Expression flux = value(network.laws.modulator(reaction));
      for (int s : factors) {
        flux = circuit.product(flux, state.get(s));
      }
      return circuit.product(numbers.rate(reaction), flux);
    }

    List<Expression> derivatives() {
      Expression.Sum[] net = Expression.Sum.array(state.size());
      bundles
          .asMap()
          .forEach(
              (bundle, reactions) -> {
                Expression rest =
                    Expression.sum(Ints.toArray(reactions), r -> flux(r, bundle.factor));
                Expression flux =
                    bundle.factor < 0 ? rest : circuit.product(state.get(bundle.factor), rest);
                for (int i = 0; i < bundle.species.size(); i++) {
                  net[bundle.species.get(i)].add(bundle.amounts.get(i), flux);
                }
              });
      return Arrays.stream(net).map(Expression.Sum::total).toList();
    }

    Expression output(Reported wanted) {
      return wanted.measure().map(this::measure).orElseGet(() -> column(wanted.name()));
    }

    /**
     * A name in a caller's formula. Any that the network lacks is the clock, or has been refused.
     */
    private @Nullable Expression symbol(String name) {
      if (numbers.names().containsKey(name) || functions.containsKey(name)) {
        return name(name);
      }
      return name.equals("time")
              && network.findSpecies(name) < 0
              && network.findObservable(name) < 0
          ? null
          : column(name);
    }

    private Expression column(String name) {
      Formula meaning = network.legend.meaning(name);
      Expression function = functions.get(name);
      if (meaning != null) {
        return value(meaning);
      }
      if (function != null) {
        return function;
      }
      int o = network.findObservable(name);
      return o >= 0 ? observable(o) : state.get(readout.headOf(name));
    }

    private Expression measure(Measure wanted) {
      MeasureSpec measure = MeasureSpec.of(wanted);
      int[] chosen = network.select(measure.states());
      return switch (measure.kind()) {
        case FORMULA ->
            Reported.formula(
                circuit, network.legend.resolve(measure.formula()), this::symbol, this::measure);
        case POPULATION -> Expression.sum(chosen, state::get);
        case THROUGHPUT ->
            Expression.sum(
                network.reactions(measure.action()), r -> flux(r, -1).times(counted(r, chosen)));
        default -> throw Reported.refusal(measure);
      };
    }

    /** With species, a firing counts once for each of its reactants that is among them. */
    private int counted(int r, int[] chosen) {
      return chosen.length == 0
          ? 1
          : (int)
              Arrays.stream(
                      network.reactant, network.firstReactant[r], network.firstReactant[r + 1])
                  .filter(s -> Ints.contains(chosen, s))
                  .count();
    }
  }
}
