package dev.fepa.io.internal.reactions;

import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.LinearForm;
import dev.fepa.internal.formula.LinearForm.Term;
import dev.fepa.internal.formula.ParameterTable;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.reactions.NetworkDraft.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Turns the linear views of an {@code .ode} file into observables, and warns of the others. A view
 * keeps one weight of bounded length for each species, so views of views do not multiply out.
 */
final class OdeViews {
  /** A longer weight becomes a parameter before another view uses it, and so is stored once. */
  private static final int MAX_COPIED = 100;

  private record View(String name, Formula formula, int at) {}

  private record Sum(View view, List<Term> terms) {}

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

  /**
   * Call it once all species and parameters are known. A view may sum views above it. Where they
   * are too long to write out, it stays a function of them.
   */
  void addObservables() {
    List<Sum> sums = linearViews();
    boolean expands = fitExpanded(sums);
    boolean hasWarned = false;
    Map<String, List<Term>> expanded = new HashMap<>();
    for (Sum sum : sums) {
      if (expands || sum.terms.stream().allMatch(term -> species.containsKey(term.variable()))) {
        expanded.put(sum.view.name, observe(sum, expanded));
        continue;
      }
      draft.defineFunction(sum.view.name, sum.view.formula, sum.view.at);
      if (!hasWarned) {
        source.warn(
            sum.view.at,
            "The views that sum other views are too long to write out, so they are kept as functions. Each is a column only when it is asked for by name");
        hasWarned = true;
      }
    }
  }

  private List<Sum> linearViews() {
    List<Sum> sums = new ArrayList<>();
    Set<String> above = new HashSet<>();
    for (View view : views) {
      Checks.notInterrupted();
      Optional<List<Term>> terms =
          LinearForm.terms(
              view.formula, name -> species.containsKey(name) || !draft.isParameter(name));
      Optional<String> unknown =
          terms.orElse(List.of()).stream()
              .map(Term::variable)
              .filter(name -> !species.containsKey(name) && !above.contains(name))
              .findFirst();
      if (terms.isEmpty()) {
        skip(view.name, view.at, "It is not a weighted sum of species");
      } else if (unknown.isPresent()) {
        skip(view.name, view.at, Source.shown(unknown.get()) + " is no species or sum above it");
      } else {
        above.add(view.name);
        sums.add(new Sum(view, terms.get()));
      }
    }
    return sums;
  }

  /**
   * False if writing out every view is sure to pass the limit. A view has at least the species of
   * its largest part, and those that it is the first to mention.
   */
  private boolean fitExpanded(List<Sum> sums) {
    Map<String, Integer> least = new HashMap<>();
    Set<String> mentioned = new HashSet<>();
    double total = 0;
    for (Sum sum : sums) {
      int largest = 0;
      int fresh = 0;
      for (Term term : sum.terms) {
        if (!species.containsKey(term.variable())) {
          largest = Math.max(largest, least.getOrDefault(term.variable(), 0));
        } else if (mentioned.add(term.variable())) {
          fresh++;
        }
      }
      least.put(sum.view.name, largest + fresh);
      total += largest + fresh;
    }
    return total <= Limit.STEPS.most;
  }

  private List<Term> observe(Sum sum, Map<String, List<Term>> expanded) {
    int at = sum.view.at;
    Map<String, List<Formula>> weights = new LinkedHashMap<>();
    for (Term term : sum.terms) {
      Checks.notInterrupted();
      for (Term part : parts(term.variable(), expanded, at)) {
        Formula weight = term.weight().times(part.weight());
        source.spend(Limit.STEPS, weight.length(), at);
        weights.computeIfAbsent(part.variable(), name -> new ArrayList<>(1)).add(weight);
      }
    }
    List<Term> terms = new ArrayList<>(weights.size());
    weights.forEach(
        (name, parts) -> {
          Formula weight = draft.use(total(parts), Role.WEIGHT, at);
          terms.add(new Term(name, weight));
          draft.builder.term(species.getOrDefault(name, -1), weight);
        });
    draft.endObservable(sum.view.name, at);
    return terms;
  }

  private static Formula total(List<Formula> parts) {
    Formula sum = parts.size() == 1 ? parts.get(0) : Formula.sum(parts);
    if (sum.length() == 1 || !sum.isConstant()) {
      return sum;
    }
    double value = sum.value(ParameterTable.EMPTY::value);
    return Double.isFinite(value) ? Formula.of(value) : sum;
  }

  private List<Term> parts(String variable, Map<String, List<Term>> expanded, int at) {
    if (species.containsKey(variable)) {
      return List.of(new Term(variable, Formula.ONE));
    }
    List<Term> parts = Objects.requireNonNull(expanded.get(variable));
    parts.replaceAll(
        part -> part.weight().length() > MAX_COPIED ? named(part, variable, at) : part);
    return parts;
  }

  private Term named(Term term, String view, int at) {
    String name = "weight of " + term.variable() + " in " + view;
    while (draft.isParameter(name)) {
      name += "'";
    }
    draft.define(name, term.weight(), at);
    return new Term(term.variable(), Formula.name(name));
  }
}
