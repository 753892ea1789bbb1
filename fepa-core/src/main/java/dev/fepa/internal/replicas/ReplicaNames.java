package dev.fepa.internal.replicas;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import dev.fepa.internal.Checks;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.model.AtomLaws;
import dev.fepa.internal.model.FlatModel;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a list of states means where the replicas are a count. A state of the template is that of
 * the first replica. The others add {@code #} and digits to its name, so a pattern that ends in a
 * star fits all of them or none.
 */
public final class ReplicaNames {
  /**
   * Marks a later use of a replicated process, whose number in the expansion depends on the counts.
   */
  public static final String LATER = "@";

  private static final CharMatcher DIGITS = CharMatcher.inRange('0', '9');

  private final FlatModel template;
  private final ReplicaCounts counts;

  ReplicaNames(FlatModel template, ReplicaCounts counts) {
    this.template = template;
    this.counts = counts;
  }

  /** The states of the first replicas that have these names in the expansion too. */
  public List<String> firsts() {
    return Arrays.stream(template.states).filter(state -> !isLater(state)).toList();
  }

  private static boolean isLater(String state) {
    int at = state.lastIndexOf(LATER);
    return at >= 0 && DIGITS.matchesAllOf(state.substring(at + 1));
  }

  /**
   * For each state of the template that a list gives, in its order: of how many replicas.
   *
   * @throws IllegalArgumentException if an entry fits no state, or may fit just some of the later
   *     replicas
   */
  public Map<Integer, Double> select(Collection<String> list) {
    Map<Integer, Double> copies = new LinkedHashMap<>();
    for (String entry : list) {
      int exact = template.findState(entry);
      if (exact >= 0) {
        copies.putIfAbsent(exact, 1.0);
        continue;
      }
      checkArgument(!mayFitNumbers(entry), "%s", someReplicas(entry));
      for (int state : template.select(List.of(entry))) {
        checkArgument(entry.endsWith("*") || !isReplicated(state), "%s", someReplicas(entry));
        copies.put(state, copies(state));
      }
    }
    return copies;
  }

  private static boolean mayFitNumbers(String entry) {
    return entry.contains("#")
        || entry.contains(LATER)
        || Splitter.on('*')
            .splitToStream(entry)
            .skip(1)
            .anyMatch(piece -> !piece.isEmpty() && DIGITS.matchesAllOf(piece));
  }

  private static String someReplicas(String entry) {
    return entry
        + " may tell replicas apart, but they are kept as a count. All have the trajectory of the first, so name its state, such as P. For all together write P*";
  }

  public double copies(int state) {
    return counts.ofAtom(template.atomOf(state));
  }

  public boolean isReplicated(int state) {
    return counts.isReplicated(template.atomOf(state));
  }

  /** Refuses a change to these states unless it treats all replicas alike. */
  public void checkAlike(Collection<String> list, String change) {
    select(list)
        .forEach(
            (state, copies) ->
                checkArgument(
                    copies == copies(state),
                    "%s changes the first replica alone, but replicas that are kept as a count must stay equal. For all of them write %s*",
                    change,
                    template.states[state]));
  }

  /**
   * For each atom of which a list gives a state: in how many replicas.
   *
   * @throws IllegalArgumentException also if that differs between two states of an atom
   */
  public Map<Integer, Double> atoms(Collection<String> list) {
    Map<Integer, Double> atoms = new HashMap<>();
    select(list)
        .forEach(
            (state, copies) -> {
              Double other = atoms.put(template.atomOf(state), copies);
              checkArgument(
                  other == null || other.equals(copies),
                  "%s takes one state of an atom from every replica, and another from the first alone. End both in *, or neither",
                  Checks.brief(list));
            });
    return atoms;
  }

  /**
   * A reading of a rate law as a formula of the template's states, or null if it is one already.
   */
  public @Nullable Formula counting(Reading reading) {
    if (reading.isClock()) {
      return null;
    }
    Map<Integer, Double> atoms = atoms(reading.states());
    if (atoms.values().stream().allMatch(copies -> copies == 1)) {
      return null;
    }
    int[] states = template.select(reading);
    Formula population = sum(states, atoms);
    return AtomLaws.isUtilisation(reading)
        ? population.over(sum(template.statesAround(states), atoms))
        : population;
  }

  private Formula sum(int[] states, Map<Integer, Double> atoms) {
    return Formula.sum(
        Arrays.stream(states)
            .mapToObj(
                state ->
                    Formula.of(Objects.requireNonNull(atoms.get(template.atomOf(state))))
                        .times(Formula.population(List.of(template.states[state]))))
            .toList());
  }

  /** The state that a column is. */
  public int column(String name) {
    int[] states = Ints.toArray(select(List.of(name)).keySet());
    checkArgument(
        template.findState(name) >= 0,
        "%s would be a column for each replica, but they are kept as a count. For one replica name a state, such as %s. For their sum measure population(%s)",
        name,
        template.states[states[0]],
        name);
    return states[0];
  }
}
