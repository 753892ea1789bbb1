package dev.fepa.ode.internal.experiment;

import com.google.common.base.Suppliers;
import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.internal.Checks;
import dev.fepa.internal.program.Evaluator;
import dev.fepa.ode.SolveException;
import dev.fepa.ode.internal.equations.Blend;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.experiment.Protocol.Action;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.problem.SystemFormulas;
import dev.fepa.ode.internal.solve.Course;
import dev.fepa.ode.internal.steady.SteadyStateSearch;
import dev.fepa.ode.internal.switching.Switching;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a {@link Protocol}: it fires the events, and makes their changes. */
public final class ExperimentCourse implements Course {
  /** At one time, this many firings for each action are taken to go on for ever. */
  private static final int ENDLESS = 2000;

  /** A dose that takes a population below 0 by this share of it is rounding. */
  private static final double ROUNDING = 1e-9;

  private static final int KEPT_SITUATIONS = 16;

  private final Protocol protocol;
  private final double[] start;
  private final Timeline<Dynamics> phases;
  private final Map<Map<Parameter, Double>, Situation> situations = new HashMap<>();
  private final Function<Problem, Readout> readouts;
  private Situation situation;
  private Witness witness = Witness.NONE;

  /** Those of the protocol, in the last situation for which they were asked. */
  private Situation.@Nullable Formulas conditions;

  private Situation.@Nullable Formulas numbers;

  /** Null while all changes are scheduled. */
  private @Nullable Run run;

  /** Looks for the steady state, if the experiment starts from that. */
  public ExperimentCourse(Protocol protocol, ProgressListener progress) {
    this(
        protocol,
        protocol.experiment.startsSteady()
            ? SteadyStateSearch.limit(
                protocol.problem.dynamics().withClockStopped(0),
                protocol.problem.readout().variables(),
                progress)
            : protocol.problem.dynamics().initial(),
        Problem::readout);
  }

  /** For a state that jumps at random, finds its own start, and is read by these readouts. */
  public ExperimentCourse(Protocol protocol, Function<Problem, Readout> readouts) {
    this(protocol, protocol.problem.dynamics().initial(), readouts);
  }

  private ExperimentCourse(Protocol protocol, double[] start, Function<Problem, Readout> readouts) {
    this.protocol = protocol;
    this.start = start;
    this.readouts = readouts;
    boolean isMoved = protocol.experiment.startsSteady();
    phases =
        protocol.phases.map(
            phase ->
                isMoved ? phase.problem.dynamics().startingAt(start) : phase.problem.dynamics());
    situation = protocol.phases.first();
  }

  /** The system as the changes so far have left it. */
  public Situation situation() {
    return situation;
  }

  /** The delays, priorities and values of the protocol, in the present situation. */
  public Situation.Formulas numbers() {
    numbers = present(numbers, protocol.numbers);
    return numbers;
  }

  private Situation.Formulas conditions() {
    conditions = present(conditions, protocol.conditions);
    return conditions;
  }

  private Situation.Formulas present(Situation.@Nullable Formulas last, SystemFormulas formulas) {
    return last != null && last.situation().equals(situation)
        ? last
        : situation.resolve(formulas, readouts.apply(situation.problem));
  }

  /** To be called before the solve. */
  public void tell(Witness newWitness) {
    witness = newWitness;
  }

  /** The conditions that are being watched, unless all changes are scheduled. */
  public Optional<Triggers> triggers() {
    return Optional.ofNullable(run).map(own -> own.triggers);
  }

  @Override
  public Timeline<Dynamics> phases() {
    return phases;
  }

  @Override
  public void restart(Switching switching) {
    if (!protocol.experiment.isSchedule()) {
      situation = new Situation(protocol.given, protocol.problem, Map.of());
      // Seeded, so that a solve gives the same numbers each time.
      run = new Run(switching, new SplittableRandom(0), true);
    }
    if (protocol.experiment.startsSteady() && protocol.hasSwitchesInRates()) {
      switching.arriveAt(protocol.problem.dynamics(), start);
    }
  }

  /** Goes back to the start, for a state that jumps at random. The lot breaks ties of priority. */
  public void restartAtRandom(SplittableRandom lot) {
    situation = under(Map.of(), 0);
    run = new Run(new Switching(0), lot, false);
  }

  /** Whether no condition has turned, nor may have, since the course was last entered. */
  public boolean holdsAt(double time, double[] state) {
    return Objects.requireNonNull(run).triggers.holdAt(time, state);
  }

  @Override
  public Dynamics enter(double time, double[] state) {
    Situation scheduled = protocol.phases.at(time);
    if (run == null) {
      situation = scheduled;
    } else {
      run.act(time, state);
    }
    return situation.values.equals(scheduled.values)
        ? phases.at(time)
        : situation.problem.dynamics();
  }

  @Override
  public double due(double time, double end) {
    if (run == null) {
      return Course.super.due(time, end);
    }
    double due = run.agenda.due();
    return Math.min(due, run.triggers.nextByClock(time, Math.min(due, end)));
  }

  @Override
  public boolean readsState() {
    return run != null && run.triggers.readsState();
  }

  @Override
  public boolean readsFluxes() {
    return run != null && protocol.conditions.readsFluxes();
  }

  @Override
  public double interruption(double from, double to, DoubleFunction<double[]> stateAt) {
    return Objects.requireNonNull(run).triggers.firstByState(from, to, stateAt);
  }

  @Override
  public void leave(double from, double time, double to, DoubleFunction<double[]> stateAt) {
    if (run != null && readsState()) {
      run.triggers.leave(from, time, to, stateAt);
    }
  }

  private Situation under(Map<Parameter, Double> values, double time) {
    if (values.equals(protocol.phases.at(time).values)) {
      return protocol.phases.at(time);
    }
    if (situations.size() > KEPT_SITUATIONS) {
      situations.clear();
    }
    return situations.computeIfAbsent(
        values, given -> new Situation(protocol.given, protocol.problem.under(given), given));
  }

  /** What the events remember. */
  private final class Run {
    final Agenda agenda;
    final Triggers triggers;
    private final Blend blend;

    /** Random gaps between firings may shrink many times in a row by chance. */
    private final boolean watchesPace;

    private final List<Action> events =
        protocol.actions.subList(0, protocol.experiment.events().size());
    private final List<ZenoWatch> paces =
        Stream.generate(ZenoWatch::new).limit(events.size()).toList();
    private BitSet wereTrue = new BitSet();

    Run(Switching switching, SplittableRandom lot, boolean watchesPace) {
      agenda = new Agenda(lot);
      this.watchesPace = watchesPace;
      blend = switching;
      triggers = new Triggers(conditions(), switching);
      IntStream.range(0, events.size())
          .filter(e -> events.get(e).event().wasTrue())
          .forEach(wereTrue::set);
      protocol.actions.stream()
          .skip(events.size())
          .forEach(action -> agenda.add(action, action.time(), null));
    }

    void act(double time, double[] state) {
      BitSet onTheBorders = triggers.onTheBorders(time, state);
      if (onTheBorders != null) {
        fire(onTheBorders, time, state);
      }
      for (long round = 0; ; round++) {
        Checks.notInterrupted();
        fire(triggers.look(conditions(), time, state), time, state);
        if (agenda.due() > time) {
          return;
        }
        Evaluator numbers = numbersAt(time, state);
        List<Agenda.Entry> next = agenda.take(time, action -> numbers.value(action.priority()));
        if (round > ENDLESS * (long) protocol.actions.size()) {
          throw new SolveException(
              time,
              next.get(0).action().name()
                  + " fires without end, since changes at this time keep making its condition true again");
        }
        make(next, numbers, time, state);
      }
    }

    /** Puts each event whose condition has turned true on the agenda. */
    private void fire(BitSet areTrue, double time, double[] state) {
      Supplier<Evaluator> numbers = Suppliers.memoize(() -> numbersAt(time, state));
      for (int e = 0; e < events.size(); e++) {
        Action action = events.get(e);
        if (areTrue.get(e) && !wereTrue.get(e)) {
          double delay = numbers.get().value(action.delay());
          if (!(delay >= 0)) {
            throw new SolveException(
                time,
                "the delay of %s is %s, but must be at least 0".formatted(action.name(), delay));
          }
          double limit = paces.get(e).fired(time);
          if (watchesPace && limit < protocol.experiment.end()) {
            throw new SolveException(
                time,
                String.format(
                    Locale.ROOT,
                    "%s fires ever faster, and without end before time %.6g. Solve until an earlier time, or let its condition end the series",
                    action.name(),
                    limit));
          }
          Agenda.Entry entry =
              agenda.add(
                  action,
                  time + delay,
                  action.event().keepsValues() ? values(action, numbers.get(), time) : null);
          witness.fired(e, entry, state);
        } else if (!areTrue.get(e) && wereTrue.get(e) && !action.event().isPersistent()) {
          agenda.cancel(action);
        }
      }
      wereTrue = areTrue;
    }

    private Evaluator numbersAt(double time, double[] state) {
      return numbers().at(time, situation.clean(state), blend);
    }

    private double[] values(Action action, Evaluator numbers, double time) {
      double[] values = new double[action.variables().size()];
      for (int c = 0; c < values.length; c++) {
        values[c] = numbers.value(action.value(c));
        if (!Double.isFinite(values[c])) {
          throw new SolveException(
              time, "the value in " + action.name() + " " + numbers.fault(action.value(c)));
        }
      }
      return values;
    }

    private void make(List<Agenda.Entry> entries, Evaluator numbers, double time, double[] state) {
      Batch batch = new Batch(protocol, clash -> new SolveException(time, clash));
      for (Agenda.Entry entry : entries) {
        Action action = entry.action();
        double[] values =
            Objects.requireNonNullElseGet(entry.values(), () -> values(action, numbers, time));
        for (int c = 0; c < values.length; c++) {
          batch.add(action, c, values[c]);
        }
      }
      witness.making(entries, state);
      Dynamics dynamics = situation.problem.dynamics();
      for (Map.Entry<Integer, Double> change : batch.populations(state).entrySet()) {
        int v = change.getKey();
        double value = change.getValue();
        if (dynamics.isNonNegative(v)
            && value < Math.min(state[v], -ROUNDING * Math.abs(state[v]))) {
          throw new SolveException(
              time,
              "a change takes %s to %s, but a population cannot be negative"
                  .formatted(protocol.nameOf(v), value));
        }
        state[v] = dynamics.isNonNegative(v) ? Math.max(value, 0) : value;
      }
      Map<Parameter, Double> values = new LinkedHashMap<>(situation.values);
      values.putAll(batch.parameters(situation::value));
      if (!values.equals(situation.values)) {
        situation = under(values, time);
      }
    }
  }
}
