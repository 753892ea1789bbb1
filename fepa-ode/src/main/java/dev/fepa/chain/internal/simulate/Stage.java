package dev.fepa.chain.internal.simulate;

import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.jumps.RateLaws;
import dev.fepa.ode.internal.jumps.Walker;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A chain under one set of rates, with the working memory to walk it. One thread may use it. */
public final class Stage {
  final JumpProcess process;
  final Walker walker;

  /** Null if all rates are constant. */
  final @Nullable Modulators modulators;

  Stage(JumpProcess process, RateLaws laws, Walker walker) {
    this.process = process;
    this.walker = walker;
    modulators = laws.isConstant() ? null : new Modulators(laws, walker);
  }

  /** A stage for each phase, with the walker of its number. */
  public static Timeline<Stage> of(Timeline<JumpProcess> phases, List<? extends Walker> walkers) {
    Map<JumpProcess, Stage> made = new HashMap<>();
    return phases.mapPhases(
        p ->
            made.computeIfAbsent(
                phases.get(p), chain -> new Stage(chain, chain.laws(), walkers.get(p))));
  }
}
