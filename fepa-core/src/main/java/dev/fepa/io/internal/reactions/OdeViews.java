package dev.fepa.io.internal.reactions;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.LinearForm;
import dev.fepa.internal.formula.LinearForm.Term;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.reactions.NetworkDraft.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns the linear views of an {@code .ode} file into observables, and warns of the others. */
final class OdeViews {
  private record View(String name, Formula formula, int at) {}

  private final Source source;
  private final NetworkDraft draft;
  private final Map<String, Integer> species;
  private final List<View> views = new ArrayList<>();

  OdeViews(Source source, NetworkDraft draft, Map<String, Integer> species) {
    this.source = source;
    this.draft = draft;
    this.species = species;
  }

  void add(String name, Formula formula, int at) {
    views.add(new View(name, formula, at));
  }

  boolean has(String name) {
    return views.stream().anyMatch(view -> view.name.equals(name));
  }

  void skip(String name, int at, String reason) {
    source.warn(at, "The view " + Source.shown(name) + " is skipped. " + reason);
  }

  /** Call it once all species and parameters are known. A view may sum views above it. */
  void addObservables() {
    Map<String, List<Term>> sums = new HashMap<>();
    for (View view : views) {
      Optional<List<Term>> terms =
          LinearForm.terms(
              view.formula, name -> species.containsKey(name) || !draft.isParameter(name));
      Optional<String> unknown =
          terms.orElse(List.of()).stream()
              .map(Term::variable)
              .filter(name -> !species.containsKey(name) && !sums.containsKey(name))
              .findFirst();
      if (terms.isEmpty()) {
        skip(view.name, view.at, "It is not a weighted sum of species");
      } else if (unknown.isPresent()) {
        skip(view.name, view.at, Source.shown(unknown.get()) + " is no species or sum above it");
      } else {
        sums.put(view.name, observe(view, terms.get(), sums));
      }
    }
  }

  private List<Term> observe(View view, List<Term> terms, Map<String, List<Term>> sums) {
    List<Term> expanded = new ArrayList<>();
    for (Term term : terms) {
      List<Term> parts =
          species.containsKey(term.variable())
              ? List.of(new Term(term.variable(), Formula.ONE))
              : sums.getOrDefault(term.variable(), List.of());
      for (Term part : parts) {
        Formula weight = term.weight().times(part.weight());
        source.spend(Limit.STEPS, weight.length(), view.at);
        expanded.add(new Term(part.variable(), weight));
        draft.builder.term(
            species.getOrDefault(part.variable(), -1), draft.use(weight, Role.WEIGHT, view.at));
      }
    }
    draft.endObservable(view.name, view.at);
    return expanded;
  }
}
