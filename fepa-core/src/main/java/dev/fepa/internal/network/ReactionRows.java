package dev.fepa.internal.network;

import com.google.common.primitives.Ints;
import dev.fepa.internal.Checks;
import dev.fepa.internal.collect.IntList;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Laws;
import dev.fepa.internal.formula.Quantities;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Collects the reactions of a network, and splits their laws once all names are known. */
final class ReactionRows {
  final SpeciesRows.Builder reactants = new SpeciesRows.Builder();
  final SpeciesRows.Builder products = new SpeciesRows.Builder();
  final Quantities.Builder rates = new Quantities.Builder();
  final IntList names = new IntList();

  /** These three are filled only in what {@link #split} returns. */
  final SpeciesRows.Builder factors = new SpeciesRows.Builder();

  final BitSet fluxes = new BitSet();
  final Laws.Builder modulators = new Laws.Builder();

  private final Map<Integer, Law> laws = new HashMap<>();

  /** A formula to split, or else the modulator of a term that is split already. */
  record Law(Formula formula, boolean isFlux, @Nullable RateTerm term) {}

  int size() {
    return names.size();
  }

  void give(Law law) {
    laws.put(size(), law);
  }

  void rewriteLaws(UnaryOperator<Formula> rewriting) {
    Map<Formula, Formula> known = new HashMap<>();
    laws.replaceAll(
        (row, law) -> new Law(known.computeIfAbsent(law.formula, rewriting), law.isFlux, law.term));
  }

  void end(int name) {
    reactants.endRow();
    products.endRow();
    names.add(name);
    if (size() % 4096 == 0) {
      Checks.notInterrupted();
    }
  }

  /** The reactions with a row for each term of a law. */
  ReactionRows split(NetworkScope scope, IntPredicate isInexhaustible) {
    if (laws.isEmpty()) {
      return this;
    }
    LawSplitter splitter = new LawSplitter(scope, isInexhaustible);
    Map<Formula, Formula> resolved = new HashMap<>();
    SpeciesRows left = reactants.build();
    SpeciesRows right = products.build();
    String[] species = scope.species.toArray();
    Quantities constants = rates.build(size(), scope.parameters);
    ReactionRows result = new ReactionRows();
    for (int r = 0; r < size(); r++) {
      int[] in = left.row(r);
      int[] out = right.row(r);
      Law law = laws.get(r);
      if (law == null) {
        if (constants.isPlain(r)) {
          result.rates.set(result.size(), constants.values[r]);
        } else {
          result.rates.set(result.size(), constants.formula(r));
        }
        result.add(in, out, in, names.get(r));
        continue;
      }
      int row = r;
      Supplier<String> owner =
          () -> "The rate of " + left.appendArrow(new StringBuilder(), right, row, species, " ");
      Formula formula = resolved.computeIfAbsent(law.formula, key -> scope.resolve(key, owner));
      List<RateTerm> terms =
          law.term != null
              ? List.of(new RateTerm(law.term.constant(), law.term.factors(), formula))
              : law.isFlux ? splitter.flux(formula, in, out) : List.of(splitter.rate(formula));
      for (RateTerm term : terms) {
        result.rates.set(result.size(), term.constant());
        result.modulators.set(result.size(), term.modulator());
        result.fluxes.set(result.size(), law.isFlux);
        result.add(in, out, law.isFlux ? Ints.toArray(term.factors()) : in, names.get(r));
      }
    }
    return result;
  }

  private void add(int[] in, int[] out, int[] multipliers, int name) {
    Arrays.stream(in).forEach(reactants.species::add);
    Arrays.stream(out).forEach(products.species::add);
    Arrays.stream(multipliers).forEach(factors.species::add);
    factors.endRow();
    end(name);
  }
}
