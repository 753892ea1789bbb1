package dev.fepa.io.internal.syntax;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.Reading;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.internal.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parsed file. Its nodes are numbered in post-order and kept in arrays, 13 bytes each. So a
 * node's last operand is the node before it, and a subtree is the range from {@link #first} to its
 * root.
 */
@SuppressWarnings("EnumOrdinal") // Ordinals are a compact encoding that never leaves this class.
public final class Syntax {
  /** The detail of a node that lists no actions. */
  static final int NO_ACTIONS = 0;

  private static final NodeKind[] KINDS = NodeKind.values();

  static final Operator[] OPERATORS = Operator.values();

  public final Source source;
  public final Symbols symbols;

  /** The numbers of the symbols that some prefix has as its action. */
  public final BitSet performed = new BitSet();

  /** The numbers of the symbols that are defined after a %, which cannot define a process. */
  public final BitSet inComment = new BitSet();

  /** The names that stand after a $, by node. */
  public final BitSet fixed = new BitSet();

  private final List<Reading> readings = new ArrayList<>();

  /** The symbols that the text defines, in the order of their nodes. */
  public final List<Symbol> definitions = new ArrayList<>();

  /** By the number of a symbol: the root of its definition or −1, and the place of that. */
  private final IntList bodies = new IntList();

  private final IntList definedAt = new IntList();

  /** The root of the system equation, or −1. */
  public int system = -1;

  private final List<List<Symbol>> actionSets = new ArrayList<>(List.of(List.of()));
  private byte[] kinds;
  private int[] places;

  /** A number keeps its high bits here. */
  private int[] lefts;

  /** The number of a symbol, an operator or a set of actions, or the low bits of a number. */
  private int[] details;

  private int size;

  Syntax(Source source) {
    this.source = source;
    // A typical file has a node every 8 characters and a new name every 50. The tables can grow.
    int length = Math.min(source.text.length(), 1 << 24);
    symbols = new Symbols(length / 40);
    kinds = new byte[16 + length / 7];
    places = new int[kinds.length];
    lefts = new int[kinds.length];
    details = new int[kinds.length];
  }

  int add(NodeKind kind, int at, int left, int detail) {
    if (size == kinds.length) {
      int capacity = size + size / 2;
      kinds = Arrays.copyOf(kinds, capacity);
      places = Arrays.copyOf(places, capacity);
      lefts = Arrays.copyOf(lefts, capacity);
      details = Arrays.copyOf(details, capacity);
    }
    kinds[size] = (byte) kind.ordinal();
    places[size] = at;
    lefts[size] = left;
    details[size] = detail;
    return size++;
  }

  int addNumber(double value, int at) {
    long bits = Double.doubleToRawLongBits(value);
    return add(NodeKind.NUMBER, at, (int) (bits >>> 32), (int) bits);
  }

  int addReading(Reading reading, int at) {
    readings.add(reading);
    return add(NodeKind.READING, at, -1, readings.size() - 1);
  }

  public Reading reading(int node) {
    return readings.get(details[node]);
  }

  /** Returns the detail for a node that lists these actions. */
  int addActions(List<Symbol> actions) {
    actionSets.add(actions);
    return actionSets.size() - 1;
  }

  void define(Symbol name, int at, int body) {
    if (isDefined(name)) {
      String twice = "%s is defined twice, here and on line %s. Remove or rename one of them";
      throw source.error(at, twice.formatted(name, source.line(at(name))));
    }
    bind(name, at, body);
    definitions.add(name);
  }

  /** Makes the name stand for a node. */
  public void bind(Symbol name, int at, int body) {
    while (bodies.size() <= name.number) {
      bodies.add(-1);
      definedAt.add(0);
    }
    bodies.set(name.number, body);
    definedAt.set(name.number, at);
  }

  public boolean isDefined(Symbol name) {
    return name.number < bodies.size() && body(name) >= 0;
  }

  public int body(Symbol name) {
    return bodies.get(name.number);
  }

  public int size() {
    return size;
  }

  /** Forgets the nodes from this one on. */
  void truncate(int node) {
    fixed.clear(node, size);
    size = node;
  }

  public NodeKind kind(int node) {
    return KINDS[kinds[node]];
  }

  /** The place of the node's name, number, operator or opening bracket. */
  public int at(int node) {
    return places[node];
  }

  /** The place of the name's definition, or the end of the text if it has none. */
  public int at(Symbol name) {
    return isDefined(name) ? definedAt.get(name.number) : source.text.length();
  }

  public int left(int node) {
    return lefts[node];
  }

  public int right(int node) {
    return node - 1;
  }

  /** The lowest node of the subtree. */
  public int first(int root) {
    int node = root;
    while (kind(node).operands > 0) {
      node = kind(node).operands == 2 ? left(node) : right(node);
    }
    return node;
  }

  /** The first term of a sum or choice, or else the node itself. */
  public int firstSummand(int root) {
    int node = root;
    while (kind(node) == NodeKind.PLUS) {
      node = left(node);
    }
    return node;
  }

  public double number(int node) {
    return Double.longBitsToDouble(((long) lefts[node] << 32) | (details[node] & 0xFFFFFFFFL));
  }

  public Symbol symbol(int node) {
    return symbols.get(details[node]);
  }

  /** The operator of formulas that the node would be between numbers, if there is one. */
  public @Nullable Operator operator(int node) {
    return switch (kind(node)) {
      case PLUS -> Operator.PLUS;
      case INFIX -> OPERATORS[details[node]];
      case NEGATE -> Operator.NEGATE;
      case WEIGHT -> Operator.TIMES;
      case COOPERATION -> source.text.charAt(at(node)) == '|' ? Operator.OR : null;
      default -> null;
    };
  }

  /** How many arguments a call has. */
  public int argumentCount(int call) {
    int count = 1;
    for (int node = right(call); kind(node) == NodeKind.ARGUMENTS; node = left(node)) {
      count++;
    }
    return count;
  }

  public List<Symbol> actions(int node) {
    return actionSets.get(details[node]);
  }

  public ModelFileException error(int node, String reason) {
    return source.error(at(node), reason);
  }
}
