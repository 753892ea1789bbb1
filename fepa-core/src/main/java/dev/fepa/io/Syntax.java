package dev.fepa.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A parsed file. Its nodes are numbered in post-order and kept in arrays, 13 bytes each. So a
 * node's last operand is the node before it, and a subtree is the range from {@link #first} to its
 * root.
 */
@SuppressWarnings("EnumOrdinal") // Ordinals are a compact encoding that never leaves this class.
final class Syntax {
  /** The detail of a node that lists no actions. */
  static final int NO_ACTIONS = 0;

  private static final Kind[] KINDS = Kind.values();

  final Source source;
  final Symbols symbols;

  /** In the order of their nodes. */
  final List<Symbol> definitions = new ArrayList<>();

  /** The root of the system equation, or −1. */
  int system = -1;

  private final List<List<Symbol>> actionSets = new ArrayList<>(List.of(List.of()));
  private byte[] kinds;
  private int[] places;

  /** A number keeps its high bits here. */
  private int[] lefts;

  /** The number of a symbol or of a set of actions, or the low bits of a number. */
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

  int add(Kind kind, int at, int left, int detail) {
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
    return add(Kind.NUMBER, at, (int) (bits >>> 32), (int) bits);
  }

  /** Returns the detail for a node that lists these actions. */
  int addActions(List<Symbol> actions) {
    actionSets.add(actions);
    return actionSets.size() - 1;
  }

  void define(Symbol name, int at, int body) {
    if (name.isDefined()) {
      throw source.error(
          at,
          name
              + " is defined twice, here and on line "
              + source.line(name.at)
              + ". Remove or rename one of them");
    }
    name.at = at;
    name.body = body;
    definitions.add(name);
  }

  int size() {
    return size;
  }

  /** Forgets the nodes from this one on. */
  void truncate(int node) {
    size = node;
  }

  Kind kind(int node) {
    return KINDS[kinds[node]];
  }

  /** The place of the node's name, number, operator or opening bracket. */
  int at(int node) {
    return places[node];
  }

  int left(int node) {
    return lefts[node];
  }

  int right(int node) {
    return node - 1;
  }

  /** The lowest node of the subtree. */
  int first(int root) {
    int node = root;
    while (kind(node).operands > 0) {
      node = kind(node).operands == 2 ? left(node) : right(node);
    }
    return node;
  }

  /** The first term of a sum or choice, or else the node itself. */
  int firstSummand(int root) {
    int node = root;
    while (kind(node) == Kind.PLUS) {
      node = left(node);
    }
    return node;
  }

  double number(int node) {
    return Double.longBitsToDouble(((long) lefts[node] << 32) | (details[node] & 0xFFFFFFFFL));
  }

  Symbol symbol(int node) {
    return symbols.get(details[node]);
  }

  List<Symbol> actions(int node) {
    return actionSets.get(details[node]);
  }

  ModelFileException error(int node, String reason) {
    return source.error(at(node), reason);
  }
}
