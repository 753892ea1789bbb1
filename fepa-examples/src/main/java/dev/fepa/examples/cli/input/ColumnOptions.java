package dev.fepa.examples.cli.input;

import dev.fepa.Parameter;
import dev.fepa.internal.NamePatterns;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Measure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options that say what is printed. */
public final class ColumnOptions {
  @Option(
      names = "--only",
      paramLabel = "NAME,...",
      description = "Prints just these states. In any list of states, * stands for any text.")
  public List<String> only = new ArrayList<>();

  @Option(
      names = "--species",
      description = "Prints a network's species, in place of its observables.")
  public boolean species;

  @Option(names = "--members", description = "With ofl: recovers each class, in place of the sums.")
  public boolean members;

  @Option(names = "--throughput", description = "Adds throughput(ACTION) for each action.")
  public boolean throughput;

  @Option(
      names = "--measure",
      paramLabel = "[LABEL=]M",
      description =
          "Adds throughput(ACTION[, STATES]), population(STATES), utilisation(STATES), load(ACTION, STATES) or, in a steady state, responseTime(STATES). After LABEL= it may be a formula of those, columns and parameters. Repeatable.")
  List<String> measures = new ArrayList<>();

  @Option(
      names = "--bounds",
      description = "With --lump, over time: adds err(NAME), the guaranteed absolute error.")
  public boolean bounds;

  @Option(
      names = "--estimate",
      description = "Adds est(NAME), the estimated absolute error. It is no guarantee.")
  public boolean estimate;

  @Option(
      names = "--sd",
      description =
          "Adds sd(NAME), the standard deviation of the Markov chain. From the ODEs it is by linear noise.")
  public boolean sd;

  @Option(
      names = "--sensitivity",
      paramLabel = "NAME,...",
      description = "Adds d(COLUMN)/d(NAME), the derivative in each of these parameters.")
  public List<String> sensitivity = new ArrayList<>();

  /** The names that --only gives. An observable comes before a species of its name. */
  public List<String> only(FullSystem system) {
    return WrongCall.ifRefused(
        "--only", () -> species ? system.statesMatching(only) : system.namesMatching(only));
  }

  /** Those of --measure, each named by its label or else as it was typed. */
  public List<Measure> measures(FullSystem system) {
    return WrongCall.ifRefused(
        "--measure", () -> measures.stream().distinct().map(system::parseMeasure).toList());
  }

  /** The parameters of --sensitivity, by their names as they were typed. */
  public Map<String, Parameter> sensitivities(FullSystem system) {
    Map<String, Parameter> parameters = new LinkedHashMap<>();
    for (String list : sensitivity) {
      for (String name : NamePatterns.split(list, List.of())) {
        parameters.put(
            name, WrongCall.ifRefused("--sensitivity", () -> system.parseParameter(name)));
      }
    }
    return parameters;
  }
}
