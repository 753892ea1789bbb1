package dev.fepa.io.internal.reactions;

import com.google.common.base.Suppliers;
import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.formula.TextFault;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.reaction.LegendText;
import dev.fepa.internal.reaction.OdeText;
import dev.fepa.internal.reaction.ReactionSides;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.reactions.NetworkDraft.Kind;
import dev.fepa.io.internal.reactions.NetworkDraft.Role;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Reads an ERODE {@code .ode} file of reactions or of equations, and all that {@link OdeText}
 * writes.
 */
public final class OdeReader {
  private static final Pattern DEFINES_ARBITRARY =
      Pattern.compile("\\barbitrary\"?\\s*+=", Pattern.CASE_INSENSITIVE);

  private record Rate(Formula formula, Kind kind) {}

  private record Initial(int species, Formula value, int at) {}

  private final Source source;
  private final Cursor in;
  private final OdeOutline outline;
  private final NetworkDraft draft;
  private final OdeViews views;
  private final boolean labelsAreNames;

  /** The number of each species, by the name that the file's reactions use. */
  private final Map<String, Integer> numbers = new HashMap<>();

  private final List<String> names = new ArrayList<>();
  private final List<Initial> initials = new ArrayList<>();
  private final Supplier<Boolean> definesArbitrary;
  private final BitSet signed = new BitSet();
  private final BitSet derived = new BitSet();
  private final BitSet listed = new BitSet();
  private final BitSet reacting = new BitSet();

  /** The place of each species that has no value and comes straight after another's. */
  private final Map<String, Integer> afterValue = new LinkedHashMap<>();

  private OdeReader(Source source) {
    this.source = source;
    in =
        new Cursor(source.text, 0, source.text.length(), "the end of the file")
            .warningTo(source::warn);
    definesArbitrary = Suppliers.memoize(() -> DEFINES_ARBITRARY.matcher(source.text).find());
    draft = new NetworkDraft(source, this::variable);
    outline = new OdeOutline(source, in, draft);
    views = new OdeViews(source, draft, numbers);
    String comments = source.text.substring(0, in.at());
    labelsAreNames = comments.contains(OdeText.LABELS_ARE_NAMES);
    in.useAliases(OdeText.aliasesIn(comments));
    draft.builder.legend(LegendText.in(comments));
  }

  /** Reads the network. A fault is a {@code ModelFileException} or a {@code TextFault}. */
  public static FlatReactions read(Source source, Map<String, Double> overrides) {
    OdeReader reader = new OdeReader(source);
    reader.outline.read(reader::rowReader);
    reader.afterValue.forEach(reader::checkIsNoFactor);
    reader.signed.stream().forEach(reader.draft.builder::sign);
    reader.initials.forEach(reader::setInitial);
    reader.views.addObservables();
    return reader.draft.build(overrides, reader::withSpecies);
  }

  private Optional<String> variable(String name) {
    if (numbers.containsKey(name)) {
      return Optional.of("the species " + Source.shown(name));
    }
    return views.has(name) ? Optional.of("the view " + Source.shown(name)) : Optional.empty();
  }

  /** A parameter hides a species of its name, and a species hides a view or a function. */
  private Formula withSpecies(Formula law) {
    return law.substitute(
        id ->
            numbers.containsKey(id) && !draft.isParameter(id)
                ? FlatReactions.population(nameOf(id))
                : null,
        reading ->
            reading.isClock()
                ? null
                : Formula.of(
                    reading.withStates(reading.states().stream().map(this::nameOf).toList())));
  }

  private String nameOf(String id) {
    Integer species = numbers.get(id);
    return species == null ? id : names.get(species);
  }

  private void setInitial(Initial initial) {
    Role role = signed.get(initial.species) ? Role.SIGNED_INITIAL : Role.INITIAL;
    draft.builder.initial(initial.species, draft.use(initial.value, role, initial.at));
  }

  private Runnable rowReader(String block, int at) {
    return switch (block.toLowerCase(Locale.ROOT)) {
      case "parameters" -> this::parameter;
      case "init" -> this::species;
      case "reactions" -> this::reaction;
      case "views" -> this::view;
      case "partition" -> {
        source.warn(at, "The partition is skipped. When you lump, name the species to keep apart");
        yield in::skip;
      }
      case "ode" -> this::equation;
      case "functions" -> this::functionRow;
      default ->
          throw new TextFault(
              at,
              "The block %s is not read. Use parameters, init, functions, reactions, ODE or views"
                  .formatted(Source.shown(block)));
    };
  }

  /** ERODE reads {@code S = 2 N} as two species, but its writer may have meant a product. */
  private void checkIsNoFactor(String id, int at) {
    String remedy = "Write '*' before it to multiply, or give the species its own line";
    if (draft.isParameter(id)) {
      throw new TextFault(
          at, "Expected an operator before the parameter " + Source.shown(id) + ". " + remedy);
    }
    if (!reacting.get(numbers.getOrDefault(id, 0))) {
      source.warn(at, Source.shown(id) + " is read as a species, but is in no reaction. " + remedy);
    }
  }

  private void parameter() {
    int at = in.at();
    String name = in.name("the name of a parameter");
    in.expect("=");
    draft.define(name, FormulaParser.parse(in), at);
    outline.endRow();
  }

  private void functionRow() {
    int at = in.at();
    String name = in.name("the name of a function");
    in.expect("=");
    draft.defineFunction(name, FormulaParser.parseLaw(in), at);
    outline.endRow();
  }

  private void equation() {
    int at = in.at();
    if (!in.acceptWord("d") || !in.accept("(")) {
      throw in.unexpected("an equation, such as d(x) = -k*x");
    }
    String id = in.name("a species");
    int species = number(id, id, at);
    if (derived.get(species)) {
      throw new TextFault(at, Source.shown(id) + " has two equations. Keep one");
    }
    in.expect(")");
    in.expect("=");
    int formulaAt = in.at();
    Formula derivative = draft.use(FormulaParser.parseLaw(in), Role.LAW, formulaAt);
    if (!in.sees("d(")) {
      outline.endRow();
    }
    derived.set(species);
    signed.set(species);
    reacting.set(species);
    draft.builder.product(species);
    draft.endReaction(derivative, Kind.FLUX, "", at);
  }

  private void species() {
    boolean fixed = in.accept("$");
    boolean isSigned = in.accept("~");
    int at = in.at();
    String id = in.name("the name of a species");
    boolean valued = in.accept("=");
    int valueAt = in.at();
    Formula value = valued ? FormulaParser.parseBeforeLabel(in) : Formula.ZERO;
    String label = "";
    if (in.accept("(")) {
      label = in.quoted();
      in.expect(")");
    }
    if (valued && in.seesName() && in.at() > in.position() && !outline.endsRow()) {
      int next = in.at();
      afterValue.put(in.name("a species"), next);
      in.moveTo(next);
    } else if ((valued && !in.sees("$")) || in.sees(";")) {
      outline.endRow();
    }
    int species = number(id, labelsAreNames && !label.isEmpty() ? label : id, at);
    if (listed.get(species)) {
      throw new TextFault(at, "The species " + Source.shown(id) + " is listed twice. Keep one row");
    }
    listed.set(species);
    if (fixed) {
      draft.builder.fix(species);
    }
    if (isSigned) {
      signed.set(species);
    }
    initials.add(new Initial(species, value, valueAt));
  }

  private int number(String id, String name, int at) {
    Integer known = numbers.get(id);
    if (known == null) {
      known = draft.newSpecies(name, at);
      numbers.put(id, known);
      names.add(name);
    }
    return known;
  }

  private void reaction() {
    int at = in.at();
    ReactionSides sides = ReactionSides.parse(in);
    Rate forward = rate("',' and a rate");
    Rate backward = sides.reversible() ? rate("',' and the rate of the way back") : forward;
    String name = "";
    if (in.accept("[")) {
      name = in.name("the name of the reaction");
      in.expect("]");
    }
    if (in.endsLine() || in.at() == in.position() || !outline.seesReaction()) {
      outline.endRow();
    }
    add(sides, forward, name, at);
    if (sides.reversible()) {
      add(sides.reversed(), backward, ReactionSides.reverseName(name), at);
    }
  }

  private void add(ReactionSides sides, Rate rate, String name, int at) {
    source.check(
        Limit.PARTICIPANTS, (double) (draft.builder.participantCount() + sides.size()), at);
    sides.addTo(
        draft.builder,
        member -> {
          int species = number(member.species(), member.species(), member.at());
          reacting.set(species);
          return species;
        });
    draft.endReaction(rate.formula, rate.kind, name, at);
  }

  private Rate rate(String expected) {
    if (!in.accept(",")) {
      throw in.unexpected(expected);
    }
    int at = in.at();
    if (acceptKeyword("Hill", false)) {
      throw new TextFault(at, "ERODE's Hill law is not read. Write its formula after 'arbitrary'");
    }
    boolean isFlux = acceptKeyword("arbitrary", true);
    Role role = isFlux ? Role.LAW : in.accept("*") ? Role.RATE : Role.UNMARKED_RATE;
    Formula formula = draft.use(FormulaParser.parseLaw(in), role, at);
    return new Rate(formula, isFlux ? Kind.FLUX : draft.kindOf(formula));
  }

  /** Takes a word that has a formula after it, and so is no parameter. */
  private boolean acceptKeyword(String word, boolean beforeSign) {
    int at = in.at();
    if (in.acceptWord(word) && !in.endsLine() && !outline.seesKeyword("end")) {
      boolean seesSign = in.sees("-") || in.sees("+");
      if (in.seesName()
          || in.seesNumber()
          || in.sees("(")
          || (beforeSign && seesSign && !definesArbitrary.get())) {
        return true;
      }
    }
    in.moveTo(at);
    return false;
  }

  private void view() {
    int at = in.at();
    String name = in.name("the name of a view");
    if (in.sees("-") || in.sees(".")) {
      views.skip(
          name, at, "Its name goes on with punctuation. Put the whole name in double quotes");
      in.moveTo(source.lineEnd(at, source.text.length()));
      return;
    }
    in.expect("=");
    int start = in.position();
    try {
      Formula formula = FormulaParser.parse(in);
      outline.endRow();
      views.add(name, formula, at);
    } catch (TextFault fault) {
      views.skip(name, at, fault.reason);
      in.moveTo(start);
      outline.skipRow();
    }
  }
}
