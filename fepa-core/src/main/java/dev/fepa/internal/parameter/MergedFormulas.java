package dev.fepa.internal.parameter;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.formula.Mentions;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.internal.formula.Quantities;
import dev.fepa.internal.model.AtomFormulas;
import dev.fepa.internal.model.AtomGraph;
import dev.fepa.internal.model.FlatModel;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The formulas of all atoms of a model, over one table. Atoms share a name if they define it alike.
 * If they do not, it is no parameter of the model, and each atom's definition takes its place.
 */
final class MergedFormulas {
  /** A passive transition has its weight for a rate. */
  final Variation.Formulas formulas;

  /** By transition, over the table. */
  final Laws laws;

  final Set<String> disputed = new HashSet<>();

  /** The transitions that were passive in a file, and those of them whose rates were scaled. */
  final BitSet passive = new BitSet();

  final BitSet scaled = new BitSet();

  /** By transition, as in {@link AtomFormulas}. */
  final @Nullable Object[] hidings;

  private final Map<String, Formula> shared = new LinkedHashMap<>();

  /** For each table, the formula that stands for each of its disputed names. */
  private final IdentityHashMap<ParameterTable, Map<String, Formula>> replacements =
      new IdentityHashMap<>();

  MergedFormulas(FlatModel structure) {
    AtomFormulas[] ofAtom = new AtomFormulas[structure.atoms.length];
    for (int i = 0; i < ofAtom.length; i++) {
      ofAtom[i] = AtomGraph.of(structure.atoms[i]).formulas();
      if (replacements.putIfAbsent(ofAtom[i].table(), new HashMap<>(0)) == null) {
        ofAtom[i].table().definitions().forEach(this::define);
      }
    }
    disputed.addAll(Mentions.withDependents(shared, disputed));
    shared.keySet().removeAll(disputed);
    if (!disputed.isEmpty()) {
      replacements.forEach(this::findReplacements);
    }
    hidings = new Object[structure.rate.length];
    Laws.Builder modulators = new Laws.Builder();
    Quantities.Builder rates = new Quantities.Builder();
    Quantities.Builder populations = new Quantities.Builder();
    for (int i = 0; i < ofAtom.length; i++) {
      AtomGraph graph = AtomGraph.of(structure.atoms[i]);
      AtomFormulas own = ofAtom[i];
      for (int k = 0, entry = structure.firstTransition[i]; k < graph.rate.length; k++, entry++) {
        passive.set(entry, graph.passive.get(k) || own.passive().get(k));
        scaled.set(entry, graph.passive.get(k));
        hidings[entry] = own.hidings()[k];
        if (own.laws().modulatorOf(k) >= 0) {
          modulators.set(
              entry,
              replaced(own.laws().modulator(k), replacements.getOrDefault(own.table(), Map.of())));
        }
        add(rates, entry, own.rates()[k], own.table(), graph.rate[k], graph.passive.get(k));
      }
      for (int s = 0, entry = structure.firstState[i]; s < graph.initial.length; s++, entry++) {
        add(populations, entry, own.populations()[s], own.table(), graph.initial[s], false);
      }
    }
    laws = modulators.build(Map.of());
    ParameterTable table = new ParameterTable(shared);
    formulas =
        new Variation.Formulas(
            table,
            rates.build(structure.rate.length, table),
            populations.build(structure.states.length, table));
  }

  private void define(String name, Formula formula) {
    if (!shared.computeIfAbsent(name, first -> formula).equals(formula)) {
      disputed.add(name);
    }
  }

  private void findReplacements(ParameterTable table, Map<String, Formula> found) {
    table
        .definitions()
        .forEach(
            (name, formula) -> {
              if (disputed.contains(name)) {
                found.put(name, replaced(formula, found));
              }
            });
  }

  private void add(
      Quantities.Builder all,
      int entry,
      @Nullable Formula formula,
      ParameterTable table,
      double number,
      boolean isWeight) {
    if (formula != null && (isWeight || formula.value(table::value) == number)) {
      all.set(entry, replaced(formula, replacements.getOrDefault(table, Map.of())));
    } else {
      all.set(entry, number);
    }
  }

  private static Formula replaced(Formula formula, Map<String, Formula> replacements) {
    if (replacements.isEmpty()) {
      return formula;
    }
    Formula result = formula.substitute(replacements);
    // A chain of definitions would otherwise double in length at each link.
    double constant = result.isConstant() ? result.value(ParameterTable.EMPTY::value) : Double.NaN;
    return Double.isFinite(constant) ? Formula.of(constant) : result;
  }
}
