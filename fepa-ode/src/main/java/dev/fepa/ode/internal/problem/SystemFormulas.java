package dev.fepa.ode.internal.problem;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.program.Graph;
import dev.fepa.internal.program.GraphBuilder;
import dev.fepa.ode.Measure;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Formulas over a system's parameters, functions, columns and measures, compiled. The columns and
 * measures that they read are the variables of their graph, and are called <i>inputs</i>. It is
 * immutable.
 */
public final class SystemFormulas {
  public final Graph graph;

  private final List<Function<Readout, Observable>> inputs = new ArrayList<>();
  private final List<String> inputNames = new ArrayList<>();

  /** A name is a function, a parameter, a column or the clock, in that order. */
  public SystemFormulas(Problem.FullProblem system, List<Formula> formulas) {
    GraphBuilder builder =
        new GraphBuilder(
            (b, reading) ->
                b.variable(
                    input(reading.toString(), readout -> readout.measure(measure(reading)))));
    Map<String, Formula> functions = system.functions();
    Set<String> mentioned = new LinkedHashSet<>();
    formulas.forEach(formula -> mentioned.addAll(formula.names()));
    for (Map.Entry<String, Formula> function :
        ImmutableList.copyOf(functions.entrySet()).reverse()) {
      if (mentioned.contains(function.getKey())) {
        mentioned.addAll(function.getValue().names());
      }
    }
    for (String name : mentioned) {
      if (!functions.containsKey(name) && !system.variation().parameters().containsKey(name)) {
        boolean isColumn = hasColumn(system.readout(), name);
        checkArgument(
            isColumn || name.equals("time"),
            "A formula mentions %s, which is no parameter, state, species, observable or function",
            name);
        builder.define(
            name,
            isColumn
                ? builder.variable(input(name, readout -> column(readout, name)))
                : builder.reading(Reading.TIME));
      }
    }
    Maps.filterKeys(functions, mentioned::contains)
        .forEach((name, body) -> builder.define(name, builder.add(body)));
    graph = builder.build(formulas.stream().mapToInt(builder::add).toArray());
  }

  private int input(String name, Function<Readout, Observable> input) {
    inputNames.add(name);
    inputs.add(input);
    return inputs.size() - 1;
  }

  private static boolean hasColumn(Readout readout, String name) {
    try {
      readout.checkColumns(List.of(name));
      return true;
    } catch (IllegalArgumentException absent) {
      return false;
    }
  }

  /** A lumping names a sum after its first state, which the formula does not mean. */
  private static Observable column(Readout readout, String name) {
    return readout.statesOf(name).size() == 1
        ? readout.column(name)
        : readout.measure(Measure.population(name));
  }

  private static Measure measure(Reading reading) {
    List<String> states = reading.states();
    return switch (reading.kind()) {
      case "population" -> Measure.population(states);
      case "utilisation" -> Measure.utilisation(states);
      case "load" -> Measure.load(reading.action(), states);
      case "responseTime" -> Measure.responseTime(states);
      default ->
          states.isEmpty()
              ? Measure.throughput(reading.action())
              : Measure.throughput(reading.action(), states);
    };
  }

  /**
   * The inputs, in the full system or a lumping of it.
   *
   * @throws IllegalArgumentException if that lacks one, or does not preserve it
   */
  public List<Observable> inputs(Readout readout) {
    return inputs.stream().map(input -> input.apply(readout)).toList();
  }

  /** Reads the {@link #inputs}. */
  public Probe probe(Readout readout) {
    return new Probe(inputs(readout), inputNames::get);
  }
}
