package dev.fepa.io;

import org.jspecify.annotations.Nullable;

/**
 * A name, with all that the stages of reading find out about it. Symbols are compared by identity.
 * Parameters and processes share one name space; being an action is independent of both.
 */
final class Symbol {
  /** What a name stands for. */
  enum Sort {
    UNKNOWN,
    /** Its definition is being resolved, so meeting it again closes a cycle. */
    OPEN,
    NUMBER,
    /** A passive rate, whose {@link #value} is its weight. */
    PASSIVE,
    SEQUENTIAL,
    COMPOSITE
  }

  final String name;

  /** Its index in {@link Symbols}, or −1 for the fresh name of a hidden action. */
  final int number;

  /** The root node of its definition, or −1. */
  int body = -1;

  /** The place of its definition. */
  int at;

  Sort sort = Sort.UNKNOWN;
  double value;

  /** How many prefixes the process offers once names are replaced, up to 2^31 − 1. */
  int width;

  /** Whether it is defined after a %, which cannot define a process. */
  boolean mustBeRate;

  /** Whether some prefix in the file has this action. */
  boolean isAction;

  /** Its number in the graph that {@link Derivation} is building, or −1. */
  int state = -1;

  /** What it stands for in the system equation, once {@link Composition} has met it. */
  @Nullable Part part;

  /** How many states of the model have asked for this name. */
  int copies;

  Symbol(String name, int number) {
    this.name = name;
    this.number = number;
  }

  boolean isDefined() {
    return body >= 0;
  }

  boolean isHidden() {
    return number < 0;
  }

  boolean isProcess() {
    return sort == Sort.SEQUENTIAL || sort == Sort.COMPOSITE;
  }

  /** Whether the name is a passive rate wherever it is not defined as a number. */
  boolean spellsPassive() {
    return name.equals("infty") || name.equals("T") || name.equals("_");
  }

  /** Whether the name is the process that does nothing, unless it is defined. */
  boolean spellsStop() {
    return name.equals("Stop") || name.equals("stop");
  }

  @Override
  public String toString() {
    return Source.shown(name);
  }
}
