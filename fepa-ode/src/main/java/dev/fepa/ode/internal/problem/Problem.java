package dev.fepa.ode.internal.problem;

import com.google.common.collect.Iterators;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.internal.Checks;
import dev.fepa.internal.Facade;
import dev.fepa.internal.Facades;
import dev.fepa.internal.formula.Formula;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.network.Legend;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.circuit.Equations;
import dev.fepa.ode.internal.circuit.Inputs;
import dev.fepa.ode.internal.circuit.Reported;
import dev.fepa.ode.internal.equations.Direction;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.jumps.FluidRisks;
import dev.fepa.ode.internal.jumps.JumpProcess;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A compiled system: its equations, what its variables mean, and itself at other values of its
 * parameters. An analysis asks a problem what it can do, never what it is. It is immutable.
 */
public interface Problem {
  /** The problem behind a public system. */
  static Problem of(Facade<Problem> system) {
    return Facades.open(system);
  }

  Synchronisation synchronisation();

  Dynamics dynamics();

  /** New working memory for the fluxes of the {@link #dynamics()}. */
  Kinetics kinetics();

  Readout readout();

  /**
   * The Markov chain behind the equations.
   *
   * @throws IllegalArgumentException if there is none, or the lumping does not hold for it
   */
  JumpProcess jumps();

  /** Where the equations may be far from the mean of the full system's chain. */
  FluidRisks risks();

  /**
   * The equations as an SBML document.
   *
   * @throws IllegalArgumentException if SBML cannot say them
   */
  byte[] sbml();

  /** The system with no lumping that this one is, or stands for. A lumping compiles it once. */
  FullProblem full();

  /** The events that belong to the system itself. */
  default List<Event> events() {
    return full().events();
  }

  /** Whether this is its own {@link #full()} system. */
  default boolean isFull() {
    return false;
  }

  /**
   * The same variables, columns and initial state, with the rates that these values give.
   *
   * @throws IllegalArgumentException if the values change a population, or this system cannot
   *     follow them
   */
  Problem under(Map<Parameter, Double> values);

  /**
   * This system, ready to be put {@link #under} each of these values. The result has the same
   * columns, but may have other variables.
   */
  default Problem following(Timeline<Map<Parameter, Double>> values) {
    return this;
  }

  /** This system in each phase, if it is {@link #following} them. */
  default Timeline<Problem> through(Timeline<Map<Parameter, Double>> values) {
    Map<Map<Parameter, Double>, Problem> known = new HashMap<>(Map.of(Map.of(), this));
    return values.map(phase -> known.computeIfAbsent(phase, this::under));
  }

  /**
   * What this system's errors are estimated against: one or more systems with its columns, each
   * better than the one before. The last has no lumping error. The default is this system alone,
   * which suits any that is not lumped, or lumped exactly.
   */
  default Iterator<Problem> references() {
    return Iterators.singletonIterator(this);
  }

  /**
   * The {@link #references()} where the values that it is put {@link #under} are not known
   * beforehand.
   */
  default Iterator<Problem> referencesAtAnyValues() {
    return references();
  }

  /**
   * The variables that a change to the present population of these states sets.
   *
   * @throws IllegalArgumentException if a state is not there, or the system would not stay true to
   *     its model after such a change
   */
  default int[] variablesToDose(Collection<String> states) {
    throw new IllegalArgumentException(
        "This lumping cannot follow a change to the population of "
            + Checks.brief(states)
            + ". Solve the full system");
  }

  /** A system that is not lumped, so that any of its numbers may change on its own. */
  interface FullProblem extends Problem {
    /** How the numbers follow the parameters. */
    Variation variation();

    /**
     * A variation in which to check these parameters. It may have fewer numbers than the system.
     */
    default Variation variation(Collection<Parameter> parameters) {
      return variation();
    }

    /** The system at other values, which may change populations too. */
    FullProblem with(Map<Parameter, Double> values);

    @Override
    FullProblem under(Map<Parameter, Double> values);

    /**
     * The same equations, with a flux for each rate that is 0. It keeps them {@link #under} any
     * values, so that each {@link #direction} fits it.
     */
    FullProblem withIdleFluxes();

    /** Its equations and these outputs for a circuit, if it can write them. */
    default Optional<Equations> equations(Inputs inputs, List<Reported> reported) {
      return Optional.empty();
    }

    /** Why a measure says nothing of this system, if that is so. */
    default Optional<String> warning(Measure measure) {
      return Optional.empty();
    }

    @Override
    default List<Event> events() {
      return List.of();
    }

    /**
     * The system's named formulas of time and the state. Each comes after those that it mentions.
     */
    default Map<String, Formula> functions() {
      return Map.of();
    }

    /** The named formulas that a measure or an event may mention, even if they are no columns. */
    default Map<String, Formula> definitions() {
      return functions();
    }

    /** What a caller's names stand for, where that is more than a parameter or a variable. */
    default Legend legend() {
      return Legend.NONE;
    }

    /** By flux. The array must not be written. */
    double[] rates();

    /** How the numbers move with a parameter, {@link #under} these values. */
    Direction direction(Parameter parameter, Map<Parameter, Double> values);

    @Override
    default FullProblem full() {
      return this;
    }

    @Override
    default boolean isFull() {
      return true;
    }
  }
}
