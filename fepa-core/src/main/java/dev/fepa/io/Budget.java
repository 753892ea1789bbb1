package dev.fepa.io;

import dev.fepa.internal.Checks;

/** Adds up the work of deriving states, whose size cannot be known beforehand. */
@SuppressWarnings("EnumOrdinal") // Ordinals are a compact encoding that never leaves this class.
final class Budget {
  private final Source source;
  private final long[] spent = new long[Limit.values().length];

  Budget(Source source) {
    this.source = source;
  }

  /** Call it before the work is done. The place is where a refusal will point. */
  void spend(Limit limit, long amount, int at) {
    spent[limit.ordinal()] += amount;
    limit.check((double) spent[limit.ordinal()], source, at);
  }

  /** Pays for one more state, whose name has that many characters. */
  void spendOnState(long nameLength, int at) {
    Checks.notInterrupted();
    spend(Limit.STATES, 1, at);
    spend(Limit.NAME_CHARACTERS, nameLength, at);
  }
}
