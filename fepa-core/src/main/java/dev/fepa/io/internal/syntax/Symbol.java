package dev.fepa.io.internal.syntax;

import dev.fepa.io.internal.Source;

/**
 * A name, compared by identity. Parameters and processes share one name space; being an action is
 * independent of both.
 */
public final class Symbol {
  public final String name;

  /** Its index in {@link Symbols}, or −1 for the fresh name of a hidden action. */
  public final int number;

  Symbol(String name, int number) {
    this.name = name;
    this.number = number;
  }

  public boolean isHidden() {
    return number < 0;
  }

  /** Whether the name is a passive rate wherever it is not defined as a number. */
  public boolean spellsPassive() {
    return name.equals("infty") || name.equals("T") || name.equals("_");
  }

  /** Whether the name is the process that does nothing, unless it is defined. */
  public boolean spellsStop() {
    return name.equals("Stop") || name.equals("stop");
  }

  @Override
  public String toString() {
    return Source.shown(name);
  }
}
