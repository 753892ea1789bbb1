package dev.fepa.ode;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSet;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Facade;
import dev.fepa.internal.Facades;
import dev.fepa.internal.NamePatterns;
import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.ode.internal.equations.MeasureKind;
import dev.fepa.ode.internal.equations.MeasureSpec;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A quantity to read from a solution. It is an immutable value that names states and actions of the
 * original model, so one measure serves the full system and every lumping that preserves it.
 *
 * <pre>{@code
 * Measure served = Measure.throughput("request");
 * double inTheEnd = system.steadyState().value(served);
 * Trajectory overTime = system.measure(SolveOptions.until(100), List.of(served));
 * }</pre>
 *
 * <p>In a list of states, {@code *} stands for any text, unless a state has exactly that name.
 *
 * <p>A system refuses a measure that its lumping does not preserve, with an {@link
 * IllegalArgumentException} that names the states to keep. After a lumping within ε or δ, a measure
 * is that of the perturbed model, unless the lumping is corrected. It has its own errors, as a
 * column has.
 */
@SuppressWarnings("serial") // Only its stable form is written.
public final class Measure extends Facade<MeasureSpec> implements Serializable {

  private static final Pattern CALL =
      Pattern.compile(
          "(?s)(?:(.+?)=)??\\s*(throughput|population|utilisation|load|responseTime)\\((.+)\\)\\s*");

  private static final Pattern LABELLED = Pattern.compile("(?s)(.*?[^=<>!~])=([^=].*)");

  static {
    Facades.register(Measure.class, Measure::of);
  }

  private final MeasureSpec spec;

  /** Empty unless the measure was given a name. */
  final String label;

  private Measure(MeasureKind kind, String action, Set<String> states, String label) {
    this.label = label;
    spec = new MeasureSpec(kind, action, states);
  }

  /**
   * Reads {@code throughput(ACTION)}, {@code throughput(ACTION, STATES)}, {@code
   * population(STATES)}, {@code utilisation(STATES)}, {@code load(ACTION, STATES)} or {@code
   * responseTime(STATES)}. With {@code LABEL=} before it, the measure is {@link #named} so, and may
   * be a {@link #formula}.
   *
   * @throws IllegalArgumentException if the text is none of these
   */
  public static Measure parse(String text) {
    return parse(text, List.of());
  }

  /** As {@link #parse(String)}, but the name of one of these states is not split at its commas. */
  public static Measure parse(String text, List<String> states) {
    Matcher call = CALL.matcher(text);
    Matcher labelled = LABELLED.matcher(text);
    if (labelled.matches() && !(call.matches() && isOneCall(call.group(3), states))) {
      return formula(labelled.group(2)).named(labelled.group(1).strip());
    }
    checkArgument(
        call.matches(),
        "'%s' is not throughput(ACTION[, STATES]), population(STATES), utilisation(STATES), load(ACTION, STATES) or responseTime(STATES), with or without LABEL= before it, nor LABEL=FORMULA",
        text);
    List<String> words = NamePatterns.split(call.group(3).strip(), states);
    MeasureKind kind = MeasureKind.ofWord(call.group(2));
    Measure measure =
        kind == MeasureKind.THROUGHPUT || kind == MeasureKind.LOAD
            ? of(kind, words.get(0), words.subList(1, words.size()))
            : of(kind, "", words);
    return call.group(1) == null ? measure : measure.named(call.group(1).strip());
  }

  /**
   * How often the action happens in the whole model, per unit of time: the paper's r<sub>α</sub>(M,
   * V). A synchronisation counts once however many atoms take part, places that perform the action
   * independently add up, and a place where it is blocked adds nothing.
   */
  public static Measure throughput(String action) {
    return new Measure(MeasureKind.THROUGHPUT, Checks.name(action, "an action"), Set.of(), "");
  }

  /**
   * How often agents in these states perform the action, per unit of time: the sum of their
   * component rates. A synchronisation between two of the states counts for each of them.
   */
  public static Measure throughput(String action, Collection<String> states) {
    return ofStates(MeasureKind.THROUGHPUT, Checks.name(action, "an action"), states);
  }

  /**
   * How much of their capacity for the action these states use: their {@link #throughput(String,
   * Collection) throughput} over their apparent rate, with 0/0 = 0. Under min it is the share of
   * the time that they are busy with it, even if they are a pool of one state.
   */
  public static Measure load(String action, Collection<String> states) {
    return ofStates(MeasureKind.LOAD, Checks.name(action, "an action"), states);
  }

  /** The number of agents in these states. */
  public static Measure population(String... states) {
    return population(List.of(states));
  }

  /** The number of agents in these states. */
  public static Measure population(Collection<String> states) {
    return ofStates(MeasureKind.POPULATION, "", states);
  }

  /** The agents in these states, as a share of all agents of the atoms that the states are in. */
  public static Measure utilisation(String... states) {
    return utilisation(List.of(states));
  }

  /** The agents in these states, as a share of all agents of the atoms that the states are in. */
  public static Measure utilisation(Collection<String> states) {
    return ofStates(MeasureKind.UTILISATION, "", states);
  }

  /** The same as {@link #responseTime(Collection)}. */
  public static Measure responseTime(String... states) {
    return responseTime(List.of(states));
  }

  /**
   * The mean time from entering this set of states to leaving it. By Little's law that is their
   * population divided by the flow through them. The law needs what enters to equal what leaves, so
   * only a {@link SteadyState} gives this measure.
   */
  public static Measure responseTime(Collection<String> states) {
    return ofStates(MeasureKind.RESPONSE_TIME, "", states);
  }

  /**
   * A formula of measures, columns, parameters and the time, such as {@code throughput(lose) /
   * throughput(arrive)}. A solve stops where it has no finite value. It has no guaranteed error.
   *
   * @throws IllegalArgumentException if the text is no formula
   */
  public static Measure formula(String text) {
    return new Measure(
        MeasureKind.FORMULA,
        Cursor.readArgument(text, FormulaParser::parseLaw).toString(),
        Set.of(),
        "");
  }

  /** Whether the bracket before these arguments is closed only after them. */
  private static boolean isOneCall(String arguments, List<String> states) {
    int depth = 0;
    for (int i = 0; i < arguments.length() && depth >= 0; i++) {
      depth += arguments.charAt(i) == '(' ? 1 : arguments.charAt(i) == ')' ? -1 : 0;
    }
    return depth >= 0
        || !arguments.contains("(")
        || states.containsAll(NamePatterns.split(arguments.strip(), states));
  }

  private static Measure of(MeasureSpec spec) {
    return of(spec.kind(), spec.action(), spec.states());
  }

  /** Any measure. The action is the text of a formula, and a throughput may have no states. */
  static Measure of(MeasureKind kind, String action, Collection<String> states) {
    return switch (kind) {
      case THROUGHPUT -> states.isEmpty() ? throughput(action) : throughput(action, states);
      case LOAD -> load(action, states);
      case FORMULA -> formula(action);
      case POPULATION, UTILISATION, RESPONSE_TIME -> ofStates(kind, "", states);
    };
  }

  private static Measure ofStates(MeasureKind kind, String action, Collection<String> states) {
    checkArgument(!states.isEmpty(), "A measure needs at least one state");
    return new Measure(kind, action, ImmutableSet.copyOf(states), "");
  }

  Measure withStates(Collection<String> others) {
    return new Measure(spec.kind(), spec.action(), ImmutableSet.copyOf(others), label);
  }

  /** This measure, with the given name for its column. */
  public Measure named(String name) {
    return new Measure(spec.kind(), spec.action(), spec.states(), Checks.name(name, "a measure"));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Measure that && spec.equals(that.spec) && label.equals(that.label);
  }

  @Override
  public int hashCode() {
    return Objects.hash(spec, label);
  }

  /**
   * The name of this measure's column: the one that it was {@link #named}, or else such as {@code
   * throughput(request)}, {@code throughput(request in P1, P2)} or {@code utilisation(Busy)}.
   */
  @Override
  public String toString() {
    return label.isEmpty() ? spec.toString() : label;
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Override
  protected MeasureSpec inside() {
    return spec;
  }

  private Object writeReplace() {
    return OptionsForm.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
