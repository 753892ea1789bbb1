package dev.fepa.io.internal.expand;

import com.google.common.base.Suppliers;
import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.model.AtomFormulas;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.syntax.FileParser;
import dev.fepa.io.internal.syntax.Symbol;
import dev.fepa.io.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The formulas of a file's atoms. Most models are solved as they are read, so only the text is
 * kept, and it is read again with its formulas when they are first asked for.
 */
final class FileFormulas {
  private final Supplier<List<AtomFormulas>> atoms;

  FileFormulas(String text, Map<String, Double> overrides, boolean keepsCounts) {
    atoms = Suppliers.memoize(() -> read(text, overrides, keepsCounts));
  }

  Supplier<AtomFormulas> of(int atom) {
    return () -> atoms.get().get(atom);
  }

  private static List<AtomFormulas> read(
      String text, Map<String, Double> overrides, boolean keepsCounts) {
    Set<String> fixed = new HashSet<>();
    while (true) {
      int known = fixed.size();
      Syntax syntax = FileParser.parse(new Source("", text));
      ModelFormulas formulas = new ModelFormulas(fixed);
      ExpandedTerm system =
          Composition.of(new ResolvedNames(syntax, overrides, formulas), keepsCounts);
      if (fixed.size() == known) {
        PassiveRates passiveRates = new PassiveRates(system, syntax.source);
        ParameterTable table = formulas.table();
        List<AtomFormulas> all = new ArrayList<>();
        while (all.size() < system.atoms.size()) {
          Checks.notInterrupted();
          all.add(formulas(system, all.size(), passiveRates, table));
        }
        return all;
      }
    }
  }

  private static AtomFormulas formulas(
      ExpandedTerm system, int atom, PassiveRates passiveRates, ParameterTable table) {
    Part.Leaf leaf = system.atoms.get(atom);
    ProcessGraph graph = leaf.graph();
    int[] kept =
        IntStream.range(0, graph.size()).filter(k -> passiveRates.keeps(atom, graph, k)).toArray();
    Formula[] rates = new Formula[kept.length];
    Object[] hidings = new Object[kept.length];
    BitSet passive = new BitSet(0);
    for (int i = 0; i < kept.length; i++) {
      int k = kept[i];
      rates[i] = graph.isPassive(k) ? graph.formulaOrNumber(k) : graph.formula(k);
      Symbol action = graph.action()[k];
      hidings[i] = action.isHidden() ? system.countedHidings.getOrDefault(action, action) : null;
      passive.set(i, graph.isPassive(k));
    }
    Formula[] populations = new Formula[leaf.initial().length];
    leaf.formulas().forEach((state, formula) -> populations[state] = formula);
    return new AtomFormulas(table, rates, populations, passive, hidings, graph.laws().select(kept));
  }
}
