package dev.fepa;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSet;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Facade;
import dev.fepa.internal.Facades;
import dev.fepa.internal.NamePatterns;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.internal.serial.SerialForm;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Something to vary in a {@link Model} or a {@link ReactionNetwork}. It is an immutable value that
 * only names things, so one parameter serves every model that has them.
 *
 * <pre>{@code
 * Model busier = model.with(Parameter.named("clients"), 5000);
 * Model faster = model.with(Parameter.scale("reply"), 2);
 * double now = model.value(Parameter.rate("think", "Thinking"));
 * }</pre>
 *
 * <p>When several change together, names come first, then rates and populations, and then scales.
 * In a list of states or species, {@code *} stands for any text unless one has exactly that name.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public final class Parameter extends Facade<ParameterSpec> implements Serializable {
  private static final Pattern CALL =
      Pattern.compile("(?s)(rate|scale|reaction|population)\\((.+)\\)");

  static {
    Facades.register(Parameter.class, Parameter::new);
  }

  private final ParameterSpec spec;

  private Parameter(ParameterSpec spec) {
    this.spec = spec;
  }

  private Parameter(ParameterKind kind, String name, Collection<String> states, int index) {
    this(new ParameterSpec(kind, name, ImmutableSet.copyOf(states), index));
  }

  /**
   * Reads {@code rate(ACTION, STATES)}, {@code scale(ACTION)}, {@code scale(ACTION, STATES)},
   * {@code reaction(NAME)} or {@code population(STATES)}. Any other text is a {@linkplain #named
   * name}.
   *
   * @throws IllegalArgumentException if a name is empty, or a rate has no states
   */
  public static Parameter parse(String text) {
    return parse(text, List.of());
  }

  /** As {@link #parse(String)}, but the name of one of these states is not split at its commas. */
  public static Parameter parse(String text, List<String> states) {
    Matcher call = CALL.matcher(text);
    if (!call.matches()) {
      return named(text);
    }
    String arguments = call.group(2).strip();
    List<String> words = NamePatterns.split(arguments, states);
    List<String> rest = words.subList(1, words.size());
    return switch (call.group(1)) {
      case "rate" -> {
        checkArgument(!rest.isEmpty(), "%s needs its states, as in rate(ACTION, STATES)", text);
        yield rate(words.get(0), rest);
      }
      case "scale" -> rest.isEmpty() ? scale(words.get(0)) : scale(words.get(0), rest);
      case "reaction" -> reaction(arguments);
      default -> population(words);
    };
  }

  /** A number that a file or a builder names. Whatever is defined in terms of it follows. */
  public static Parameter named(String name) {
    return new Parameter(ParameterKind.NAMED, Checks.name(name, "a parameter"), List.of(), -1);
  }

  /**
   * The rate at which one agent in the state performs the action. If the state has several
   * transitions with that action, it is their total, and they keep their proportions.
   */
  public static Parameter rate(String action, String state) {
    return rate(action, List.of(state));
  }

  /** The {@link #rate(String, String) rate} in all these states together: each has the value. */
  public static Parameter rate(String action, Collection<String> states) {
    return inStates(ParameterKind.RATE, Checks.name(action, "an action"), states);
  }

  /**
   * A factor on every rate of an action but the passive ones, or on those of the reactions of that
   * name. Its value in any model is 1, so two values that are given in turn multiply. An {@link
   * #absolute()} scale is one number throughout.
   *
   * <p>Under mass action the rates of two active partners multiply, so halving both leaves a
   * quarter of the flow. To halve the flow, {@link #scale(String, Collection) scale one side}.
   */
  public static Parameter scale(String action) {
    return new Parameter(ParameterKind.SCALE, Checks.name(action, "an action"), List.of(), -1);
  }

  /** A factor on the rates that an action has in one state of a model. */
  public static Parameter scale(String action, String state) {
    return scale(action, List.of(state));
  }

  /** A factor on the rates that an action has in these states of a model. */
  public static Parameter scale(String action, Collection<String> states) {
    return inStates(ParameterKind.SCALE, Checks.name(action, "an action"), states);
  }

  /**
   * The rate of a network's reaction, given by its name or by its two sides, as in {@code "I ->
   * R"}. If that fits several, each has the value.
   */
  public static Parameter reaction(String name) {
    return new Parameter(ParameterKind.REACTION, Checks.name(name, "a reaction"), List.of(), -1);
  }

  /** The rate of the reaction at this index of {@link ReactionNetwork#reactions()}. */
  public static Parameter reaction(int index) {
    checkArgument(index >= 0, "The index of a reaction must be at least 0, but is %s", index);
    return new Parameter(ParameterKind.REACTION, "", List.of(), index);
  }

  /** The initial population of a state or species. The others keep theirs. */
  public static Parameter population(String state) {
    return population(List.of(state));
  }

  /** The initial population of all these states or species together: each has the value. */
  public static Parameter population(Collection<String> states) {
    return inStates(ParameterKind.POPULATION, "", states);
  }

  /**
   * This scale as one number, which a model remembers. A new value takes the place of the last, so
   * 1 restores the rates even after 0, and a sensitivity is in that number. Any other kind of
   * parameter is one number already, and gives itself.
   *
   * <p>A model that is changed by other means than {@code with}, or saved as a file, keeps the
   * scaled rates as its own, and the scale is 1 again.
   */
  public Parameter absolute() {
    return spec.kind().isScale()
        ? new Parameter(ParameterKind.ABSOLUTE_SCALE, spec.name(), spec.states(), spec.index())
        : this;
  }

  private static Parameter inStates(ParameterKind kind, String action, Collection<String> states) {
    checkArgument(!states.isEmpty(), "A parameter needs at least one state");
    return new Parameter(kind, action, states, -1);
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Override
  protected ParameterSpec inside() {
    return spec;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Parameter that && spec.equals(that.spec);
  }

  @Override
  public int hashCode() {
    return spec.hashCode();
  }

  /**
   * Such as {@code beta}, {@code rate(reply in Busy)}, {@code scale(reply)}, {@code
   * reaction(bind)}, {@code reaction(#3)} or {@code population(Idle)}.
   */
  @Override
  public String toString() {
    return spec.toString();
  }

  private Object writeReplace() {
    return new CoreForm(spec);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
