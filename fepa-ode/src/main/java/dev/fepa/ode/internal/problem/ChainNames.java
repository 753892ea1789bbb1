package dev.fepa.ode.internal.problem;

import static com.google.common.base.Preconditions.checkArgument;

import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.MeasureKind;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.equations.Observable;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.jumps.SystemNames;
import java.util.Collections;
import java.util.Map;
import java.util.Set;

/** The names of a problem, for its chain. */
record ChainNames(Problem system) implements SystemNames {
  @Override
  public Readout readout() {
    return system.readout();
  }

  @Override
  public Set<String> parameters() {
    return system.full().variation().parameters().keySet();
  }

  @Override
  public Observable measure(Readout readout, Measure measure) {
    MeasureSpec spec = MeasureSpec.of(measure);
    checkArgument(
        spec.kind() != MeasureKind.FORMULA
            || system.isFull()
            || Collections.disjoint(spec.formula().names(), parameters()),
        "In the Markov chain of a lumping, a measure such as %s cannot read a parameter. Use the full system",
        spec.brief());
    return SystemFormulas.observable(system, Map.of(), readout, measure);
  }
}
