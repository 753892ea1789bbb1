package dev.fepa.internal.reaction;

import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaText;
import dev.fepa.internal.model.FlatReactions;
import dev.fepa.internal.model.Spelling;
import java.util.HashMap;
import java.util.Map;

/**
 * Writes a network as the text of an {@code .ode} file that reads back equal. It leaves ERODE's
 * grammar only for an empty side, a fixed species, and a name in quotes for anything but a species.
 */
public final class OdeText {
  /**
   * A species whose name is no identifier is written under an alias, with its name as its label.
   * This comment, before {@code begin model}, tells the reader to give the names back.
   */
  public static final String LABELS_ARE_NAMES = "// fepa: a label is the name of its species";

  private final FlatReactions network;
  private final StringBuilder text = new StringBuilder();
  private final String[] ids;

  private OdeText(FlatReactions network) {
    this.network = network;
    ids = network.species.clone();
    for (int s = 0; s < ids.length; s++) {
      if (!FormulaText.name(ids[s]).equals(ids[s]) || isParameter(ids[s])) {
        ids[s] = "s" + s;
        while (network.findSpecies(ids[s]) >= 0 || isParameter(ids[s])) {
          ids[s] += "_";
        }
        if (text.isEmpty()) {
          text.append(LABELS_ARE_NAMES).append('\n');
        }
      }
    }
  }

  private boolean isParameter(String name) {
    return network.parameters.values().containsKey(name);
  }

  /** The text, which does not end in a line break. */
  public static String of(FlatReactions network) {
    OdeText writer = new OdeText(network);
    writer.text.append("begin model network\n");
    writer.block("parameters", network.parameters.values().size(), writer::parameters);
    writer.block("init", network.species.length, writer::species);
    writer.block("reactions", network.rate.length, writer::reactions);
    writer.block("views", network.observables.length, writer::observables);
    return writer.text.append("end model").toString();
  }

  private void block(String name, int rows, Runnable body) {
    if (rows > 0) {
      text.append(" begin ").append(name).append('\n');
      body.run();
      text.append(" end ").append(name).append('\n');
    }
  }

  private void parameters() {
    for (Map.Entry<String, Formula> definition : network.parameters.definitions().entrySet()) {
      text.append("  ").append(FormulaText.name(definition.getKey()));
      text.append(" = ").append(definition.getValue()).append('\n');
    }
  }

  private void species() {
    for (int s = 0; s < ids.length; s++) {
      text.append(network.fixed[s] ? "  $" : "  ").append(ids[s]);
      text.append(" = ").append(network.initialFormulas.formula(s));
      if (!ids[s].equals(network.species[s])) {
        text.append(" ( ").append(Spelling.quoted(network.species[s])).append(" )");
      }
      text.append('\n');
    }
  }

  private void reactions() {
    Map<Formula, String> rates = new HashMap<>();
    for (int r = 0; r < network.rate.length; r++) {
      Checks.notInterrupted();
      network.appendEquation(text.append("  "), r, ids, "*").append(" , ");
      text.append(
          network.rateFormulas.isPlain(r)
              ? Spelling.number(network.rate[r])
              : rates.computeIfAbsent(network.rateFormulas.formula(r), Formula::toString));
      if (network.nameOfReaction[r] >= 0) {
        text.append(" [").append(FormulaText.name(network.reactionName(r))).append(']');
      }
      text.append('\n');
    }
  }

  private void observables() {
    for (int o = 0; o < network.observables.length; o++) {
      text.append("  ").append(FormulaText.name(network.observables[o])).append(" = ");
      int first = network.firstTerm[o];
      int end = network.firstTerm[o + 1];
      for (int t = first; t < end; t++) {
        Formula species = Formula.name(ids[network.termSpecies[t]]);
        text.append(t == first ? "" : " + ");
        text.append(network.weightFormulas.formula(t).times(species));
      }
      text.append(first == end ? "0\n" : "\n");
    }
  }
}
