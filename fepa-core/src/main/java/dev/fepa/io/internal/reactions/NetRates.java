package dev.fepa.io.internal.reactions;

import com.google.common.collect.Lists;
import dev.fepa.internal.collect.NameTable;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.Operator;
import dev.fepa.internal.formula.TextFault;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.reactions.NetworkDraft.Kind;
import dev.fepa.io.internal.reactions.NetworkDraft.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rates of a {@code .net} file, each distinct text once.
 *
 * <p>BioNetGen multiplies a rate by the value c₀ of a formula c over volumes, and leaves c only in
 * the comment. The rate is multiplied here by c/c₀, which is exactly 1 until a volume changes.
 */
final class NetRates {
  private static final String CONVERSION = "unit_conversion=";
  private static final String FACTOR = "(?:[\\d.]++(?:[eE][+-]?\\d++)?\\*)?";

  private static final String FACTORS = "(?:(?:[\\d.]++[eE][+-]\\d++|[\\w.]++)[*/]){0,20}(?<!/)";
  private static final Pattern ARGUMENT = Pattern.compile("[^\\h,]++");

  /** The keyword of a law, and not a parameter or a function that has its name. */
  private static final Pattern LAW =
      Pattern.compile("(" + FACTORS + ")(Ele|Sat|MM|Hill)(?=\\h++[\\w.]|\\h*+\\((?!\\h*+\\)))");

  private static final Pattern AS_GENERATED = Pattern.compile(FACTOR + "\\w++(?:\\(\\))?");

  private final Source source;
  private final NetRows row;
  private final NetworkDraft draft;
  private final NameTable texts = new NameTable(16);
  private final List<Rate> rates = new ArrayList<>();
  private final Map<String, Formula> volumeFactors = new HashMap<>();

  /** The first conversion at or after the last rate, or −1 if the file has no more. */
  private int conversion;

  /** A rate that the reactants multiply, or else the constants of a named law. */
  record Rate(List<Formula> constants, Kind kind, @Nullable SaturatingLaw law) {}

  NetRates(Source source, NetRows row, NetworkDraft draft) {
    this.source = source;
    this.row = row;
    this.draft = draft;
  }

  /** The rate that the rest of the row gives. */
  Rate read() {
    int at = row.at();
    if (conversion >= 0 && conversion < row.end()) {
      conversion = source.text.indexOf(CONVERSION, row.end());
    }
    boolean converted = conversion >= 0 && conversion < row.lineEnd();
    int number = texts.add(source.text, at, converted ? row.lineEnd() : row.end());
    if (number == rates.size()) {
      rates.add(parse(source.text.substring(at, row.end()), at, converted));
    }
    return rates.get(number);
  }

  private Rate parse(String text, int at, boolean converted) {
    Matcher keyword = LAW.matcher(text);
    boolean isNamed = keyword.lookingAt();
    SaturatingLaw law =
        isNamed && !keyword.group(2).equals("Ele")
            ? SaturatingLaw.valueOf(keyword.group(2).toUpperCase(Locale.ROOT))
            : null;
    int from = isNamed ? at + keyword.end() : at;
    List<Formula> constants =
        law == null ? Lists.newArrayList(formula(from, row.end())) : arguments(from);
    if (constants.isEmpty()) {
      throw source.error(at, "This law needs its constants after its name");
    }
    Formula factor =
        isNamed && keyword.end(1) > 0 ? formula(at, at + keyword.end(1) - 1) : Formula.ONE;
    Formula rate = factor.times(constants.get(0));
    constants.set(0, converted ? followingVolumes(rate, text) : rate);
    constants.replaceAll(constant -> draft.use(constant, Role.RATE, at));
    return new Rate(constants, law == null ? draft.kindOf(constants.get(0)) : Kind.FLUX, law);
  }

  /** They are apart by blanks or commas, and may all be in one pair of brackets. */
  private List<Formula> arguments(int from) {
    String text = source.text.substring(from, row.end());
    int brackets = text.startsWith("(") && text.endsWith(")") ? 1 : 0;
    return ARGUMENT
        .matcher(text)
        .region(brackets, text.length() - brackets)
        .results()
        .map(found -> formula(from + found.start(), from + found.end()))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The rate or the flux of a reaction with these reactants. */
  Formula formula(Rate rate, Supplier<List<Formula>> reactants) {
    SaturatingLaw law = rate.law;
    if (law == null) {
      return rate.constants.get(0);
    }
    if (!law.fits(rate.constants.size(), reactants.get().size())) {
      throw source.error(row.at(), "This law does not fit its reaction. Write " + law.usage);
    }
    return law.flux(rate.constants, reactants.get());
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
      double written =
          !volumes.readings().isEmpty() ? Double.NaN : draft.valueAsWritten(volumes, from);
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
    return NetRows.wholeFormula(row.cursor(from, to), FormulaParser::parseLaw);
  }
}
