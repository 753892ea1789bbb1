package dev.fepa.examples.cli.input;

import java.util.ArrayList;
import java.util.List;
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
          "Adds throughput(ACTION[, STATES]), population(STATES), utilisation(STATES) or, in a steady state, responseTime(STATES). Repeatable.")
  public List<String> measures = new ArrayList<>();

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
}
