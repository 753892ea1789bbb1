package dev.fepa.lump.internal.search;

import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.formula.Reading;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.ode.internal.equations.WeightedSum;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Stream;

/** What the names in the events of a model or a network stand for. */
public interface EventScope {
  Variation variation();

  /** The states or species that these names and patterns give. */
  int[] select(Collection<String> names);

  /** Each comes after those that it mentions. */
  default Map<String, Formula> functions() {
    return Map.of();
  }

  /** Whether every lumping keeps the column of that name. */
  default boolean isAlwaysKept(String name) {
    return false;
  }

  /** What a reading of the state needs, besides the sum of the states that it names. */
  Stream<WeightedSum> needs(Reading reading);

  /** What a dose of a state needs, besides the state itself. */
  default Stream<WeightedSum> needsOfDose(int state) {
    return Stream.empty();
  }

  /** Whether states that get the same doses may still share a variable that each of them equals. */
  boolean dosesEqualStates();
}
