package dev.fepa.lump;

import net.jqwik.api.statistics.Statistics;

/** Makes a property fail if its random cases seldom meet its premise. */
public final class Coverage {
  private Coverage() {}

  /** Call it in every try. The premise has to be met in at least that percentage of them. */
  public static void cover(String premise, boolean met, double percent) {
    Statistics.label(premise)
        .collect(met)
        .coverage(checker -> checker.check(true).percentage(share -> share >= percent));
  }
}
