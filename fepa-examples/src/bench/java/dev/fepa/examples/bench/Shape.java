package dev.fepa.examples.bench;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The benchmark models, as the text of PEPA files. Each has about the number of ODEs asked for. */
enum Shape {
  /** Classes side by side, each with a rate of its own, and one pool of servers. */
  STAR,
  /** As STAR, with ten different rates. */
  CLASSES,
  /** Equal pairs {@code P <alpha> R} side by side, and one pool of servers. */
  REPLICAS,
  /** Replicas of replicas, six deep, each with a server of its own. */
  NESTED,
  /** Each class also has an action that nobody else performs. */
  OWN_ACTIONS,
  /** Each class shares an action of its own with the servers. */
  OWN_SHARED_ACTIONS,
  /** Atoms that all cooperate on one action. */
  CHAIN,
  /** One long cycle of states, and one pool of servers. */
  ONE_ATOM;

  private static final int NESTING = 6;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  Model model(int odes, Synchronisation rho) {
    return ModelFile.parse(text(odes, rho)).model(rho);
  }

  String text(int odes, Synchronisation rho) {
    int d = odes / 2;
    return switch (this) {
      case STAR -> sideBySide(d, rho, i -> client(i, "alpha", starRate(i, d), "beta"));
      case CLASSES -> sideBySide(d, rho, i -> client(i, "alpha", 1 + 0.1 * (i % 10), "beta"));
      case OWN_ACTIONS -> sideBySide(d, rho, i -> client(i, "alpha", 1, "beta" + i));
      case REPLICAS ->
          served(
              d / 2,
              rho,
              join(
                  d / 2,
                  "",
                  i -> client(i, "alpha", 1, "beta") + cycle("R" + i, "alpha", 1, "delta", 0.7)),
              join(d / 2, " || ", i -> "(P" + i + "[200] <alpha> R" + i + "[200])"));
      case NESTED -> nested(d);
      case OWN_SHARED_ACTIONS -> ownSharedActions(d);
      case CHAIN ->
          join(d, "", i -> client(i, "alpha", 1 + 0.1 * (i % 10), "beta"))
              + join(d, " <alpha> ", i -> "P" + i + "[200]");
      case ONE_ATOM ->
          served(
              12,
              rho,
              join(
                  odes,
                  "",
                  i ->
                      "P"
                          + i
                          + " = ("
                          + (i % 2 == 0 ? "alpha" : "beta")
                          + ", 1).P"
                          + (i + 1) % odes
                          + ";\n"),
              "P0[200]");
    };
  }

  /** The rate of alpha in class i of the star with d classes. */
  static double starRate(int i, int d) {
    return 1 + 0.5 * i / d;
  }

  /** The servers' rate of alpha, scaled under mass action so that the load does not grow with d. */
  static double serverRate(int d, Synchronisation rho) {
    return rho.equals(Synchronisation.MIN) ? 1 : 12.0 / d;
  }

  private static String sideBySide(int d, Synchronisation rho, IntFunction<String> client) {
    return served(d, rho, join(d, "", client), join(d, " || ", i -> "P" + i + "[200]"));
  }

  private static String served(int d, Synchronisation rho, String definitions, String clients) {
    return definitions
        + cycle("Q", "alpha", serverRate(d, rho), "gamma", 15)
        + ("(" + clients + ") <alpha> Q[" + 400.0 * d / 12 + "]\n");
  }

  private static String ownSharedActions(int d) {
    return join(d, "", i -> client(i, "alpha" + i, 1, "beta"))
        + ("Q = "
            + join(d, " + ", i -> "(alpha" + i + ", " + 1.0 / d + ").Q'")
            + ";\nQ' = (gamma, 15).Q;\n")
        + ("(" + join(d, " || ", i -> "P" + i + "[200]") + ") <" + join(d, ", ", i -> "alpha" + i))
        + ("> Q[" + 400.0 * d / 12 + "]\n");
  }

  /** Five levels of three replicas each have 364 atoms; the outermost level makes up the size. */
  private static String nested(int atoms) {
    StringBuilder definitions = new StringBuilder();
    String system = level(NESTING, Math.max(2, atoms / 364), "N", definitions);
    return definitions + system;
  }

  private static String level(int depth, int copies, String name, StringBuilder definitions) {
    definitions.append(cycle(name, "alpha", 1, "level" + depth, 1 + depth));
    String server = name + "[200]";
    if (depth == 0) {
      return server;
    }
    String inner = join(copies, " || ", i -> level(depth - 1, 3, name + "_" + i, definitions));
    return "((" + inner + ") <alpha> " + server + ")";
  }

  private static String client(int i, String request, double rate, String think) {
    return cycle("P" + i, request, rate, think, 0.5);
  }

  private static String cycle(
      String name, String out, double outRate, String back, double backRate) {
    return (name + " = (" + out + ", " + outRate + ")." + name + "';\n")
        + (name + "' = (" + back + ", " + backRate + ")." + name + ";\n");
  }

  private static String join(int count, String separator, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
  }
}
