package dev.fepa.testing;

import dev.fepa.Fepa;
import dev.fepa.ReactionNetwork;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/** Small seeded networks that are hard to save: awkward names, formulas, and every kind of side. */
public final class OddNetworks {
  private static final List<String> NAMES =
      List.of(
          "A",
          "B",
          "E1",
          "e",
          "s0",
          "s1",
          "s1_",
          "end",
          "begin",
          "model",
          "min",
          "if",
          "time",
          "arbitrary",
          "Hill",
          "reaction",
          "compartment",
          "a b",
          "A(b!1).B(a!1)",
          "@EC::$X()",
          "P'",
          "β",
          "2x",
          "0",
          "q\"\\",
          "x\ny",
          "//",
          "/*",
          "#",
          "<&>",
          "\uD800",
          "😀");
  private static final List<String> INFIX =
      List.of("+", "-", "*", "<", "<=", ">", ">=", "==", "!=", "&&", "||");

  private OddNetworks() {}

  public static ReactionNetwork network(Random random) {
    List<String> parameters = names(random, random.nextInt(4));
    List<String> species = names(random, 1 + random.nextInt(5));
    return Fepa.network(
        n -> {
          for (int p = parameters.size() - 1; p >= 0; p--) {
            n.parameter(parameters.get(p), formula(random, parameters.subList(0, p), 2));
          }
          for (String name : species) {
            String value = "abs(" + formula(random, parameters, 1) + ")";
            if (random.nextInt(5) == 0) {
              n.fixed(name, value);
            } else {
              n.species(name, value);
            }
          }
          for (int r = random.nextInt(6); r > 0; r--) {
            String name = random.nextBoolean() ? "" : quoted(pick(random, NAMES)) + ": ";
            n.reaction(
                name + side(random, species) + " -> " + side(random, species),
                formula(random, parameters, 2));
          }
          List<String> weights = new ArrayList<>(parameters);
          weights.removeAll(species);
          for (String name : names(random, random.nextInt(3))) {
            StringJoiner sum = new StringJoiner(random.nextBoolean() ? " + " : " - ");
            for (int t = random.nextInt(4); t > 0; t--) {
              sum.add("(" + formula(random, weights, 1) + ")*" + quoted(pick(random, species)));
            }
            n.observable(name, sum.setEmptyValue("0").toString());
          }
        });
  }

  /** A formula with a finite value of modest size, whatever such values the names have. */
  public static String formula(Random random, List<String> names, int depth) {
    if (depth == 0 || random.nextInt(4) == 0) {
      return names.isEmpty() || random.nextInt(3) == 0
          ? Double.toString(random.nextBoolean() ? random.nextInt(3) : random.nextGaussian())
          : quoted(pick(random, names));
    }
    String a = "(" + formula(random, names, depth - 1) + ")";
    String b = "(" + formula(random, names, depth - 1) + ")";
    String positive = "(1 + " + b + "^2)";
    return switch (random.nextInt(14)) {
      case 0 -> "-" + a;
      case 1 -> a + "/" + positive;
      case 2 -> positive + "^-abs" + a;
      case 3 -> "exp(-" + positive + ")";
      case 4 -> pick(random, List.of("ln", "log10", "sqrt")) + positive;
      case 5 -> pick(random, List.of("min(", "max(")) + a + ", " + b + ")";
      case 6 -> "if(" + a + " > 0.3, " + b + ", _pi)";
      case 7, 8, 9, 10 -> a + pick(random, INFIX.subList(0, 3)) + b;
      default -> a + pick(random, INFIX) + b;
    };
  }

  private static String side(Random random, List<String> species) {
    StringJoiner side = new StringJoiner(" + ").setEmptyValue("0");
    for (int i = random.nextInt(3); i > 0; i--) {
      side.add((random.nextInt(4) == 0 ? "2 " : "") + quoted(pick(random, species)));
    }
    return side.toString();
  }

  private static List<String> names(Random random, int count) {
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    return names.subList(0, count);
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String quoted(String name) {
    return '"' + name.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\u000a") + '"';
  }
}
