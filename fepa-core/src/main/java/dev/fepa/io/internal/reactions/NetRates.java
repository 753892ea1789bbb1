package dev.fepa.io.internal.reactions;

import dev.fepa.internal.collect.NameTable;
import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.TextFault;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.reactions.NetworkDraft.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the rates of a {@code .net} file, each distinct text once.
 *
 * <p>BioNetGen multiplies a rate by the value c₀ of a formula c over volumes, and leaves c only in
 * the comment. The rate is multiplied here by c/c₀, which is exactly 1 until a volume changes.
 */
final class NetRates {
  private static final String CONVERSION = "unit_conversion=";
  private static final String FACTOR = "(?:[\\d.]++(?:[eE][+-]?\\d++)?\\*)?";

  /** The keyword of a law, and not a parameter or a function that has its name. */
  private static final Pattern LAW =
      Pattern.compile("(" + FACTOR + ")(Ele|Sat|MM|Hill)(?=\\h++[\\w.]|\\h*+\\((?!\\h*+\\)))");

  private static final Pattern AS_GENERATED = Pattern.compile(FACTOR + "\\w++(?:\\(\\))?");

  private final Source source;
  private final NetRows row;
  private final NetworkDraft draft;
  private final NameTable texts = new NameTable(16);
  private final List<Formula> rates = new ArrayList<>();
  private final Map<String, Formula> volumeFactors = new HashMap<>();

  /** The first conversion at or after the last rate, or −1 if the file has no more. */
  private int conversion;

  NetRates(Source source, NetRows row, NetworkDraft draft) {
    this.source = source;
    this.row = row;
    this.draft = draft;
  }

  /** The rate that the rest of the row gives. */
  Formula read() {
    int at = row.at();
    if (conversion >= 0 && conversion < row.end()) {
      conversion = source.text.indexOf(CONVERSION, row.end());
    }
    boolean converted = conversion >= 0 && conversion < row.lineEnd();
    int number = texts.add(source.text, at, converted ? row.lineEnd() : row.end());
    if (number == rates.size()) {
      String text = source.text.substring(at, row.end());
      Formula rate = law(text, at);
      rates.add(draft.use(converted ? followingVolumes(rate, text) : rate, Role.RATE, at));
    }
    return rates.get(number);
  }

  private Formula law(String text, int at) {
    Matcher law = LAW.matcher(text);
    if (!law.lookingAt()) {
      return formula(at, row.end());
    }
    if (!law.group(2).equals("Ele")) {
      throw draft.notMassAction(at, text, "saturates");
    }
    Formula factor = law.end(1) == 0 ? Formula.ONE : formula(at, at + law.end(1) - 1);
    return factor.times(formula(at + law.end(), row.end()));
  }

  private Formula followingVolumes(Formula rate, String text) {
    int from = conversion + CONVERSION.length();
    Formula factor =
        volumeFactors.computeIfAbsent(
            source.text.substring(from, row.lineEnd()), unused -> volumeFactor(from));
    boolean followsAlready =
        !AS_GENERATED.matcher(text).matches()
            && !Collections.disjoint(rate.names(), factor.names());
    return followsAlready ? rate : rate.times(factor);
  }

  /** A comment never makes a file unreadable. */
  private Formula volumeFactor(int from) {
    try {
      Formula volumes = formula(from, row.lineEnd());
      if (volumes.isConstant()) {
        return Formula.ONE;
      }
      double written = draft.valueAsWritten(volumes, from);
      if (Double.isFinite(written) && written != 0) {
        return Formula.apply(Operator.DIVIDE, List.of(volumes, Formula.of(written)));
      }
      return unfollowed("It needs a value other than 0 from the parameters above it");
    } catch (TextFault fault) {
      return unfollowed(fault.reason);
    }
  }

  private Formula unfollowed(String reason) {
    source.warn(
        conversion, "This conversion is skipped, so rates do not follow its volumes. " + reason);
    return Formula.ONE;
  }

  private Formula formula(int from, int to) {
    return NetReader.wholeFormula(
        new Cursor(source.text, from, to, "the end of the line").warningTo(source::warn));
  }
}
