package dev.fepa.io.internal.reactions;

import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.collect.NameTable;
import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.network.ReactionsBuilder;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.reactions.NetworkDraft.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Reads a BioNetGen {@code .net} file in one pass. Millions of reactions share a few rates and
 * rules, so each distinct text of either is parsed once.
 */
public final class NetReader {
  private static final Set<String> SKIPPED =
      Set.of(
          "compartments",
          "energy patterns",
          "molecule types",
          "observables",
          "reaction rules",
          "reactions_text");

  /** What BioNetGen writes about a network, and which leaves its equations as they are. */
  private static final Set<String> DECLARATIONS =
      Set.of("version", "substanceUnits", "setOption", "setModelName");

  private final Source source;
  private final NetRows row;
  private final NetworkDraft draft;
  private final ReactionsBuilder builder;

  /** Species are numbered 1, 2, 3 up to this one. Any that follow are in the map. */
  private int lastInOrder;

  private final Map<Integer, Integer> outOfOrder = new HashMap<>();

  private final List<String> speciesNames = new ArrayList<>();

  /** Those of the present reaction, in the order of its row. */
  private final IntList reactants = new IntList();

  private final NetRates rates;
  private final NameTable tags = new NameTable(16);
  private final List<String> ruleNames = new ArrayList<>();

  private NetReader(Source source) {
    this.source = source;
    row = new NetRows(source);
    draft = new NetworkDraft(source, this::variable);
    builder = draft.builder;
    rates = new NetRates(source, row, draft);
  }

  /** Reads the network. A fault is a {@code ModelFileException} or a {@code TextFault}. */
  public static FlatReactions read(Source source, Map<String, Double> overrides) {
    NetReader reader = new NetReader(source);
    while (reader.row.next()) {
      reader.outsideBlocks();
    }
    return reader.draft.build(overrides, law -> law);
  }

  private void outsideBlocks() {
    int at = row.at();
    String begun = blockAfter("begin");
    String ended = blockAfter("end");
    if (!begun.isEmpty() && !begun.equals("model")) {
      block(begun, at);
    } else if (!ended.isEmpty() && !ended.equals("model")) {
      throw source.error(at, "This ends a block that never began. Add 'begin " + ended + "'");
    } else if (row.seesDigit()) {
      source.warn(at, "This row is in no block, and is skipped");
    } else if (begun.isEmpty() && ended.isEmpty()) {
      String word = row.field("an action").replaceFirst("(?<=.)\\(.*", "");
      if (!DECLARATIONS.contains(word)) {
        draft.skipCommand(word, at);
      }
    }
  }

  /** The name of the block, if the row is that keyword and a name. Otherwise it is empty. */
  private String blockAfter(String keyword) {
    int at = row.at();
    if (!source.text.regionMatches(true, at, keyword, 0, keyword.length())) {
      return "";
    }
    StringJoiner name = new StringJoiner(" ");
    if (row.field(keyword).length() == keyword.length()) {
      while (row.at() < row.end()) {
        name.add(row.field("a name"));
      }
    }
    row.moveTo(at);
    return NetworkDraft.excerpt(name.toString()).toLowerCase(Locale.ROOT);
  }

  private void block(String name, int at) {
    Runnable reader =
        switch (name) {
          case "parameters" -> this::parameter;
          case "functions" -> this::functionRow;
          case "species", "seed species" -> this::species;
          case "reactions" -> this::reaction;
          case "groups" -> this::group;
          default -> {
            if (!SKIPPED.contains(name)) {
              source.warn(at, "The block '" + name + "' is not known, and is skipped");
            }
            yield () -> {};
          }
        };
    while (row.next()) {
      if (!row.seesDigit()) {
        String ended = blockAfter("end");
        if (ended.equals(name)) {
          return;
        }
        if (!ended.isEmpty() || !blockAfter("begin").isEmpty()) {
          throw source.error(row.at(), "Expected 'end " + name + "' before this line");
        }
      }
      reader.run();
    }
    throw source.error(
        at, "This block never ends. If the file is whole, add 'end " + name + "' after its rows");
  }

  private void skipIndex() {
    if (row.seesDigit()) {
      row.index("the number of the row");
    }
  }

  private static Formula wholeFormula(Cursor in) {
    return NetRows.wholeFormula(in, FormulaParser::parse);
  }

  private void parameter() {
    skipIndex();
    Cursor in = row.rest();
    int at = in.at();
    draft.define(in.name("the name of a parameter"), wholeFormula(in), at);
  }

  private void functionRow() {
    skipIndex();
    Cursor in = row.rest();
    int at = in.at();
    String name = in.name("the name of a function");
    draft.defineOnUse(name, () -> function(name, in), at);
  }

  private Formula function(String name, Cursor in) {
    if (in.accept("(") && !in.accept(")")) {
      throw source.error(
          in.at(),
          "The function %s takes an argument. Generate the network again, which gives each use its own function"
              .formatted(Source.shown(name)));
    }
    return NetRows.wholeFormula(in, FormulaParser::parseLaw);
  }

  private Optional<String> variable(String name) {
    return builder.hasObservable(name)
        ? Optional.of("the observable " + Source.shown(name))
        : Optional.empty();
  }

  private void species() {
    int indexAt = row.at();
    int index = row.seesDigit() ? row.index("the number of a species") : builder.speciesCount() + 1;
    if (index <= lastInOrder || outOfOrder.containsKey(index)) {
      throw source.error(indexAt, "Give this species a number above 0 that no other has");
    }
    int at = row.at();
    String name = row.field("the name of a species");
    int species = draft.newSpecies(name, at);
    speciesNames.add(name);
    if (index == species + 1 && outOfOrder.isEmpty()) {
      lastInOrder = index;
    } else {
      outOfOrder.put(index, species);
    }
    if (name.indexOf('$') >= 0) {
      builder.fix(species);
    }
    if (row.at() < row.end()) {
      builder.initial(species, draft.use(wholeFormula(row.rest()), Role.INITIAL, row.at()));
    }
  }

  private int speciesAt(int index, int at) {
    if (index >= 1 && index <= lastInOrder) {
      return index - 1;
    }
    Integer species = outOfOrder.get(index);
    if (species == null) {
      throw source.error(
          at, "No species above has this number. List it in the species block, or mend the number");
    }
    return species;
  }

  private void reaction() {
    int at = row.at();
    row.index("the number of a reaction");
    reactants.clear();
    side(true);
    side(false);
    NetRates.Rate rate = rates.read();
    int tag = tags.add(source.text, row.tagStart(), row.tagEnd());
    if (tag == ruleNames.size()) {
      ruleNames.add(tags.name(tag).replace(")", "").replaceAll("\\W", "_"));
    }
    draft.endReaction(rates.formula(rate, this::reactants), rate.kind(), ruleNames.get(tag), at);
  }

  private List<Formula> reactants() {
    return Arrays.stream(reactants.toArray())
        .mapToObj(speciesNames::get)
        .map(FlatReactions::population)
        .toList();
  }

  private void side(boolean left) {
    do {
      int at = row.at();
      int index = row.index(left ? "the number of a reactant" : "the number of a product");
      if (index != 0 && left) {
        int species = speciesAt(index, at);
        builder.reactant(species);
        reactants.add(species);
      } else if (index != 0) {
        builder.product(speciesAt(index, at));
      }
    } while (row.accept(','));
  }

  private void group() {
    skipIndex();
    int at = row.at();
    String name = row.field("the name of a group");
    Cursor in = row.rest();
    if (in.peek() != Cursor.END) {
      do {
        int termAt = in.at();
        double first = in.accept("-") ? -in.number() : in.number();
        boolean weighted = in.accept("*");
        double index = weighted ? in.number() : first;
        builder.term(
            speciesAt(index == Math.rint(index) ? (int) index : 0, termAt),
            weighted ? Formula.of(first) : Formula.ONE);
      } while (in.accept(","));
      in.expectEnd();
    }
    draft.endObservable(name, at);
  }
}
