package dev.fepa.examples.bench;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.NetChanges;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.internal.program.Evaluator;
import dev.fepa.internal.program.Graph;
import dev.fepa.internal.program.Node;
import dev.fepa.internal.program.Program;
import dev.fepa.ode.internal.reactions.NetworkGraphs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a network with rate laws and events as the {@code model.h} of {@code laws_cvode.c}. */
final class LawSource {
  private final FlatReactions network;
  private final Graph graph;
  private final Evaluator steady;
  private final StringBuilder text = new StringBuilder();

  /** By node: the species in which it has a derivative. */
  private final List<SortedSet<Integer>> reads = new ArrayList<>();

  private LawSource(FlatReactions network) {
    this.network = network;
    List<Formula> formulas = new ArrayList<>(network.laws.modulators);
    for (Event event : network.events) {
      checkArgument(event.delay().equals(Formula.ZERO), "The baseline has no delays");
      formulas.add(event.condition());
      event.changes().forEach(change -> formulas.add(change.value()));
    }
    graph = NetworkGraphs.of(network, formulas);
    steady = Program.of(graph, network.parameters::value).evaluator();
  }

  static String of(FlatReactions network, double[] absoluteErrors) {
    LawSource source = new LawSource(network);
    source.line(
        "enum { SPECIES = %s, GUARDS = %s };",
        network.species.length, source.graph.switches.length);
    source.line("static const double initial[] = {%s};", Doubles.join(", ", network.initial));
    source.line("static const double absolute_error[] = {%s};", Doubles.join(", ", absoluteErrors));
    source.line("static int mode[GUARDS + 1], held[%s];", network.events.size() + 1);
    source.writeRates();
    source.writeSlopes();
    source.writeEvents();
    return source.text.toString();
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation would be a new dependency.
  private void line(String format, Object... values) {
    text.append(format.formatted(values)).append('\n');
  }

  /**
   * Opens a function that has every node at hand. The compiler drops those that it does not use.
   */
  private void open(String signature) {
    line("static %s {", signature);
    for (int n = 0; n < graph.nodes.size(); n++) {
      line(
          "const double v%s = %s;",
          n, n < graph.firstOfClock ? number(steady.valueOfNode(n)) : value(n));
    }
  }

  private static String number(double value) {
    return Double.toString(value).replace("Infinity", "INFINITY").replace("NaN", "NAN");
  }

  private String value(int n) {
    Node node = graph.nodes.get(n);
    Object[] operands = node.operands().stream().map(operand -> "v" + operand).toArray();
    if (node instanceof Node.Variable variable) {
      return "x[" + variable.index() + "]";
    } else if (node instanceof Node.Sum sum) {
      return IntStream.range(0, sum.variables().length())
          .mapToObj(i -> sum.weights().get(i) + " * x[" + sum.variables().get(i) + "]")
          .collect(Collectors.joining(" + "));
    } else if (node instanceof Node.Side) {
      return "mode[" + Ints.indexOf(graph.switches, n) + "]";
    } else if (node instanceof Node.Floor) {
      return "floor(" + operands[0] + ")";
    } else if (node instanceof Node.Apply apply) {
      Operator operator = apply.operator();
      return switch (operator) {
        case NEGATE -> "-" + operands[0];
        case IF -> "%s ? %s : %s".formatted(operands[0], operands[1], operands[2]);
        case LOG -> "log(%2$s) / log(%1$s)".formatted(operands[0], operands[1]);
        case POWER, LN, ABS, MIN, MAX ->
            Map.of("^", "pow", "ln", "log").getOrDefault(operator.symbol, "f" + operator.symbol)
                + "("
                + Joiner.on(", ").join(operands)
                + ")";
        default ->
            operator.isFunction()
                ? operator.symbol + "(" + operands[0] + ")"
                : operands[0] + " " + operator.symbol + " " + operands[1];
      };
    }
    checkArgument(node instanceof Node.Time, "The baseline has no tables");
    return "t";
  }

  /** The derivative of a node in one of its operands. */
  private static String partial(int n, Node.Apply apply, int operand) {
    String a = "v" + apply.operands().get(0);
    String b = "v" + Iterables.getLast(apply.operands());
    String v = "v" + n;
    boolean first = operand == 0;
    return switch (apply.operator()) {
      case PLUS -> "1";
      case MINUS -> first ? "1" : "-1";
      case NEGATE -> "-1";
      case TIMES -> first ? b : a;
      case DIVIDE -> (first ? "1 / " : "-" + v + " / ") + b;
      case POWER -> first ? "%2$s * pow(%1$s, %2$s - 1)".formatted(a, b) : v + " * log(" + a + ")";
      case EXP -> v;
      case LN -> "1 / " + a;
      case LOG10 -> "1 / (M_LN10 * " + a + ")";
      case SQRT -> "0.5 / " + v;
      case ABS -> "copysign(1, " + a + ")";
      case MIN, MAX -> v + (first ? " == " : " != ") + a;
      case IF -> a + (operand == 1 ? " != 0" : " == 0");
      case SIN -> "cos(" + a + ")";
      case COS -> "-sin(" + a + ")";
      case TANH -> "1 - " + v + " * " + v;
      default ->
          throw new IllegalArgumentException(
              "The baseline has no derivative of " + apply.operator());
    };
  }

  /** A reaction's rate times its factors, but for the one at that place. */
  private String product(int r, int without) {
    StringBuilder product = new StringBuilder(number(network.rate[r]));
    for (int p = network.firstFactor[r]; p < network.firstFactor[r + 1]; p++) {
      product.append(p == without ? "" : " * x[" + network.factor[p] + "]");
    }
    return product.toString();
  }

  private String modulator(int r) {
    int law = network.laws.modulatorOf(r);
    return law < 0 ? "" : " * v" + graph.roots[law];
  }

  private void writeRates() {
    open("void rates(double t, const double *restrict x, double *restrict dx)");
    String[] sums = new String[network.species.length];
    Arrays.fill(sums, "0");
    NetChanges changes = network.changes();
    for (int r = 0; r < network.rate.length; r++) {
      line("const double f%s = %s%s;", r, product(r, -1), modulator(r));
      for (int c = changes.first[r]; c < changes.first[r + 1]; c++) {
        sums[changes.species[c]] += " + " + changes.amount[c] + " * f" + r;
      }
    }
    IntStream.range(0, sums.length).forEach(s -> line("dx[%s] = %s;", s, sums[s]));
    line("}");
  }

  private void writeSlopes() {
    open("void slopes(double t, const double *restrict x, double *restrict J)");
    IntStream.range(0, graph.nodes.size()).forEach(this::writeGradient);
    int n = network.species.length;
    SortedMap<Integer, String> entries = new TreeMap<>();
    IntStream.range(0, n).forEach(s -> entries.put(s * n + s, "0"));
    NetChanges changes = network.changes();
    for (int r = 0; r < network.rate.length; r++) {
      SortedMap<Integer, String> slopes = new TreeMap<>();
      for (int p = network.firstFactor[r]; p < network.firstFactor[r + 1]; p++) {
        slopes.merge(network.factor[p], " + " + product(r, p) + modulator(r), String::concat);
      }
      int law = network.laws.modulatorOf(r);
      for (int s : law < 0 ? Set.<Integer>of() : reads.get(graph.roots[law])) {
        slopes.merge(
            s, " + %s * d%s_%s".formatted(product(r, -1), graph.roots[law], s), String::concat);
      }
      for (Map.Entry<Integer, String> slope : slopes.entrySet()) {
        int s = slope.getKey();
        line("const double s%s_%s = %s;", r, s, slope.getValue());
        for (int c = changes.first[r]; c < changes.first[r + 1] && !network.fixed[s]; c++) {
          entries.merge(
              s * n + changes.species[c],
              " + %s * s%s_%s".formatted(changes.amount[c], r, s),
              String::concat);
        }
      }
    }
    int e = 0;
    for (String entry : entries.values()) {
      line("J[%1$s] = %2$s; if (!isfinite(J[%1$s])) J[%1$s] = 0;", e++, entry);
    }
    line("}");
    line(
        "static const int row[] = {%s};",
        Ints.join(", ", entries.keySet().stream().mapToInt(key -> key % n).toArray()));
    line(
        "static const int first[] = {%s};",
        Ints.join(
            ", ", IntStream.rangeClosed(0, n).map(s -> entries.headMap(s * n).size()).toArray()));
  }

  private void writeGradient(int n) {
    SortedMap<Integer, String> terms = new TreeMap<>();
    Node node = graph.nodes.get(n);
    if (node instanceof Node.Variable variable) {
      terms.put(variable.index(), "1");
    } else if (node instanceof Node.Sum sum) {
      IntStream.range(0, sum.variables().length())
          .forEach(i -> terms.put(sum.variables().get(i), number(sum.weights().get(i))));
    } else if (node instanceof Node.Apply apply) {
      for (int k = 0; k < apply.operands().size(); k++) {
        int operand = apply.operands().get(k);
        for (int s : reads.get(operand)) {
          terms.merge(
              s, " + (%s) * d%s_%s".formatted(partial(n, apply, k), operand, s), String::concat);
        }
      }
    }
    terms.forEach((s, sum) -> line("const double d%s_%s = %s;", n, s, sum));
    reads.add(new TreeSet<>(terms.keySet()));
  }

  private void writeEvents() {
    open("void guards(double t, const double *x, double *g)");
    for (int k = 0; k < graph.switches.length; k++) {
      Node.Switch change = graph.switchAt(k);
      line(
          change instanceof Node.Side ? "g[%s] = v%s;" : "g[%s] = sin(M_PI * v%s);",
          k,
          change.guard());
    }
    line("}");
    line("static void restart(void) {");
    IntStream.range(0, network.events.size())
        .forEach(e -> line("held[%s] = %s;", e, network.events.get(e).wasTrue() ? 1 : 0));
    line("}");
    open("int fire(double t, double *x)");
    line("int fired = 0;");
    int root = network.laws.modulators.size();
    for (int e = 0; e < network.events.size(); e++) {
      int condition = graph.roots[root++];
      line("if (v%s && !held[%s]) { fired = 1;", condition, e);
      for (Event.Change change : network.events.get(e).changes()) {
        int species = network.select(ParameterSpec.of(change.target()).states())[0];
        line("x[%s] %s v%s;", species, change.adds() ? "+=" : "=", graph.roots[root++]);
      }
      line("} held[%s] = v%s != 0;", e, condition);
    }
    line("return fired; }");
  }
}
