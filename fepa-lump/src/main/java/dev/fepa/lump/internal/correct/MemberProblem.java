package dev.fepa.lump.internal.correct;

import com.google.common.collect.Iterators;
import dev.fepa.Parameter;
import dev.fepa.ode.Measure;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.models.ModelReadout;
import dev.fepa.ode.internal.problem.FlowProblem;
import dev.fepa.ode.internal.problem.Problem;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The sums of an OFL lumping, followed by some recovered classes. */
public final class MemberProblem implements FlowProblem {
  public final Corrected sums;
  private final MemberReadout readout;
  private final List<Measure> needed;

  /** Recovers the classes of these columns, and any others that the measures need. */
  public MemberProblem(Corrected sums, List<String> columns, List<Measure> needed) {
    this.sums = sums;
    this.needed = List.copyOf(needed);
    readout = new MemberReadout(sums, columns, needed);
  }

  private MemberProblem behind(Corrected other) {
    return new MemberProblem(other, readout.columns(), needed);
  }

  @Override
  public FlowSystem flows() {
    return readout.network;
  }

  @Override
  public ModelReadout plainReadout() {
    return sums.uncorrected;
  }

  @Override
  public Readout readout() {
    return readout;
  }

  @Override
  public FullProblem full() {
    return sums.full();
  }

  @Override
  public Problem under(Map<Parameter, Double> values) {
    return behind(sums.under(values));
  }

  @Override
  public Problem following(Timeline<Map<Parameter, Double>> values) {
    return sums.follows(values) ? this : behind(sums.following(values));
  }

  @Override
  public Iterator<Problem> references() {
    // Two orders with so many classes would cost more than the full system.
    return !sums.isExact() && readout.isMost()
        ? full().references()
        : Iterators.transform(sums.higher(), this::behind);
  }

  @Override
  public Iterator<Problem> referencesAtAnyValues() {
    return sums.staysExact() ? references() : full().references();
  }
}
