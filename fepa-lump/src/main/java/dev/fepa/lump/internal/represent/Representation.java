package dev.fepa.lump.internal.represent;

import com.google.common.collect.Iterators;
import com.google.common.collect.Maps;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.lump.internal.represent.EstimateSearch.Outcome;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.models.ModelReadout;
import dev.fepa.ode.internal.problem.FlowProblem;
import dev.fepa.ode.internal.problem.Problem;
import java.util.BitSet;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The problem of some representatives, which chooses others for other rates. */
public final class Representation implements FlowProblem {
  public final Order order;

  /** Whether the estimated error meets the target, if there is one. */
  public final boolean meetsTarget;

  private final ChosenSystem system;

  /** A solve and its estimate each ask for the same schedule. */
  private volatile @Nullable Representation followed;

  private Representation(
      Order order,
      Choice choice,
      boolean meetsTarget,
      BitSet observed,
      Map<Parameter, Double> values) {
    this.order = order;

    this.meetsTarget = meetsTarget;

    system = ChosenSystem.of(order.full(), choice, observed, values);
  }

  /** Chooses representatives for a schedule. */
  public static Representation of(Order order, Timeline<Map<Parameter, Double>> schedule) {
    order.progress().progress("lumping", 0);
    double until = order.target().map(EstimateTarget::until).orElse(Double.POSITIVE_INFINITY);
    Chooser chooser = new Chooser(order.classes(), order.full().synchronisation(), schedule, until);
    Outcome found =
        order.target().isPresent()
            ? new EstimateSearch(order, chooser).fewest()
            : new Outcome(Choice.of(chooser, order.most()), true);
    order.progress().progress("lumping", 1);
    return new Representation(order, found.choice(), found.isMet(), new BitSet(), Map.of());
  }

  /** The same system with these states of single classes for its columns. */
  public Representation observing(BitSet states) {
    return new Representation(order, system.choice(), meetsTarget, states, Map.of());
  }

  /** The model of the representatives. */
  public Model model() {
    return system.counted().model();
  }

  /** How many times each representative is counted, by atom. */
  public Map<Integer, Double> counts() {
    BlockSums blocks = order.classes().blocks();
    return Maps.filterKeys(
        system.choice().counts, atom -> !blocks.isAlone(order.classes().names().firstState(atom)));
  }

  /** Whether every class stands for itself. */
  public boolean isExact() {
    return system.choice().isExact();
  }

  @Override
  public FlowSystem flows() {
    return system.flows();
  }

  @Override
  public ModelReadout plainReadout() {
    return system.plainReadout();
  }

  @Override
  public Readout readout() {
    return system.readout();
  }

  @Override
  public FullProblem full() {
    return order.full();
  }

  @Override
  public Problem under(Map<Parameter, Double> values) {
    return values.isEmpty()
        ? this
        : new Representation(order, system.choice(), meetsTarget, system.observed(), values);
  }

  /** Other rates call for other representatives. */
  @Override
  public Problem following(Timeline<Map<Parameter, Double>> values) {
    if (system.choice().chooser.schedule.equals(values)) {
      return this;
    }
    Representation other = followed;
    if (other == null || !other.system.choice().chooser.schedule.equals(values)) {
      other = of(order, values).observing(system.observed());
      followed = other;
    }
    return other;
  }

  /** One is enough: its error is its own, so where it is no better it adds to the estimate. */
  @Override
  public Iterator<Problem> references() {
    return Iterators.singletonIterator(
        isExact()
            ? this
            : new Representation(
                order, system.choice().better.get(), true, system.observed(), Map.of()));
  }
}
