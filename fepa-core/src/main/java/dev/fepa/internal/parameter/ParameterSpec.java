package dev.fepa.internal.parameter;

import com.google.common.collect.ImmutableSet;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Facade;
import dev.fepa.internal.Facades;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;

/**
 * What a {@link dev.fepa.Parameter} names.
 *
 * @param name of the number, action or reaction, or else empty
 * @param states the states or species that were listed, if any
 * @param index of the reaction, or −1
 */
public record ParameterSpec(ParameterKind kind, String name, Set<String> states, int index) {
  public static ParameterSpec of(Facade<ParameterSpec> parameter) {
    return Facades.open(parameter);
  }

  /** Whether it is a number that a file or a builder names. */
  public boolean isNamed() {
    return kind == ParameterKind.NAMED;
  }

  /** The same parameter of other states. */
  public ParameterSpec withStates(Collection<String> others) {
    return new ParameterSpec(kind, name, ImmutableSet.copyOf(others), index);
  }

  /** The name for a message. */
  public String brief() {
    return text(Checks.brief(states));
  }

  @Override
  public String toString() {
    return text(String.join(", ", states));
  }

  private String text(String stateNames) {
    String separator = name.isEmpty() || states.isEmpty() ? "" : " in ";
    String subject = index >= 0 ? "#" + index : name + separator + stateNames;
    String function = kind.isScale() ? "scale" : kind.name().toLowerCase(Locale.ROOT);
    return kind == ParameterKind.NAMED ? name : function + "(" + subject + ")";
  }
}
