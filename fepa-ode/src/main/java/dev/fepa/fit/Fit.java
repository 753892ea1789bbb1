package dev.fepa.fit;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import dev.fepa.Parameter;
import dev.fepa.ProgressListener;
import dev.fepa.fit.internal.estimate.Estimation;
import dev.fepa.fit.internal.estimate.FitSetup;
import dev.fepa.fit.internal.estimate.Plan;
import dev.fepa.fit.internal.input.Petab;
import dev.fepa.fit.internal.input.PlainTable;
import dev.fepa.fit.internal.study.Study;
import dev.fepa.fit.internal.study.Unknown;
import dev.fepa.internal.Facade;
import dev.fepa.internal.Facades;
import dev.fepa.io.ModelFileException;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.SolveOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * A system, measurements of it, and the parameters to estimate from them. It is an immutable value:
 * each setter returns a new one.
 *
 * <pre>{@code
 * FitResult result = Fit.of(drug, Data.read(Path.of("blood.csv"))).freeLog("ka", 0.1, 20).run();
 * Estimate ka = result.estimate("ka");
 * FitResult best = Fit.readPetab(Path.of("problem.yaml")).starts(100).run();
 * }</pre>
 *
 * <p>A fit finds the values that make the measurements most likely. It is a local search, from the
 * system's own values or from many random {@link #starts}.
 */
public final class Fit extends Facade<FitSetup> {
  static {
    Facades.register(Fit.class, Fit::new);
  }

  private final FitSetup setup;
  private final Study study;
  private final Plan plan;
  private final Supplier<Study> solved;

  private Fit(FitSetup setup) {
    this.setup = setup;
    study = setup.study();
    plan = setup.plan();
    solved = Suppliers.memoize(() -> setup.lumping().apply(study));
  }

  /**
   * A fit to one or more experiments, with no parameter free yet. Columns of one name share their
   * estimated noise, which is the parameter {@code sd(NAME)}.
   *
   * @throws ModelFileException if a column matches nothing in the system, or a cell is wrong
   */
  public static Fit of(FullSystem system, Data data, Data... more) {
    return new Fit(
        FitSetup.of(
            PlainTable.read(system, Lists.transform(Lists.asList(data, more), Data::description))));
  }

  /**
   * Reads a PEtab problem of version 1, given its YAML file. The parameters that it estimates are
   * free.
   *
   * @throws ModelFileException if a file is wrong, or uses a feature that is not supported
   */
  public static Fit readPetab(Path yaml) throws IOException {
    return new Fit(FitSetup.of(Petab.read(yaml)));
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Override
  protected FitSetup inside() {
    return setup;
  }

  private Fit withStudy(Study other) {
    return new Fit(new FitSetup(other, plan, setup.lumping()));
  }

  private Fit withPlan(Plan other) {
    return new Fit(new FitSetup(study, other, setup.lumping()));
  }

  /**
   * Estimates a parameter within a range, on a linear scale. The name is spelled as for {@link
   * FullSystem#parseParameter}, or is that of an estimated noise or of a row in PEtab's parameter
   * table.
   *
   * @throws IllegalArgumentException if there is no such parameter, or the range does not rise
   */
  public Fit free(String name, double low, double high) {
    return withStudy(naming(name).estimating(Unknown.within(name, low, high, false)));
  }

  /**
   * As {@link #free(String, double, double)}. The name is the parameter's {@link
   * Parameter#toString()}.
   */
  public Fit free(Parameter parameter, double low, double high) {
    return withStudy(
        naming(parameter).estimating(Unknown.within(parameter.toString(), low, high, false)));
  }

  /**
   * As {@link #free(String, double, double)}, on a log scale. That suits a rate whose size is not
   * known.
   */
  public Fit freeLog(String name, double low, double high) {
    checkArgument(
        low > 0, "A log scale needs a range above 0, but that of %s starts at %s", name, low);
    return withStudy(naming(name).estimating(Unknown.within(name, low, high, true)));
  }

  /** As {@link #free(Parameter, double, double)}, on a log scale. */
  public Fit freeLog(Parameter parameter, double low, double high) {
    return withStudy(naming(parameter)).freeLog(parameter.toString(), low, high);
  }

  /**
   * Gives a parameter another value. If it is free, the fit starts from that.
   *
   * @throws IllegalArgumentException if there is no such parameter
   */
  public Fit with(String name, double value) {
    checkArgument(Double.isFinite(value), "%s must be finite, but is %s", name, value);
    return withStudy(naming(name).with(name, value));
  }

  private Study naming(String name) {
    return study.values().containsKey(name)
        ? study
        : study.naming(name, study.system().parseParameter(name));
  }

  private Study naming(Parameter parameter) {
    return study.values().containsKey(parameter.toString())
        ? study
        : study.naming(parameter.toString(), parameter.absolute());
  }

  /**
   * Starts from so many random points in the ranges, in place of the given values. A start whose
   * solve fails is counted and passed over.
   */
  public Fit starts(int count) {
    checkArgument(count >= 1, "A fit needs at least 1 start, but was given %s", count);
    return withPlan(plan.withStarts(count));
  }

  /**
   * The seed of the random starts, which gives the same result on any number of threads. The
   * default is 0.
   */
  public Fit seed(long seed) {
    return withPlan(plan.withSeed(seed));
  }

  /** The most threads for the starts and the profiles. The default is one for each processor. */
  public Fit threads(int threads) {
    checkArgument(threads >= 1, "A fit needs at least 1 thread, but was given %s", threads);
    return withPlan(plan.withThreads(threads));
  }

  /**
   * The {@linkplain SolveOptions#tolerance(double) tolerance} of the solves over time. The default
   * is 1e-8.
   */
  public Fit tolerance(double tolerance) {
    return withPlan(plan.withTolerance(SolveOptions.until(0).tolerance(tolerance).tolerance()));
  }

  /**
   * Takes the intervals from the profile likelihood, in place of the curvature. That costs about
   * ten short fits for each parameter, and is truer where the model is far from linear in it.
   */
  public Fit profile() {
    return withPlan(plan.withProfiles());
  }

  /** Reports progress to the listener. */
  public Fit progress(ProgressListener listener) {
    return withPlan(plan.withProgress(Objects.requireNonNull(listener)));
  }

  /** The system at the given values, with no lumping. */
  public FullSystem system() {
    return study.systemAtValues();
  }

  /** The number of ODEs in each solve. A lumping makes it smaller. */
  public int dimension() {
    return solved.get().system().getDimension();
  }

  /**
   * Fits.
   *
   * @throws IllegalArgumentException if nothing is free
   * @throws FitException if no start has a likelihood
   */
  public FitResult run() {
    return new FitResult(new Estimation(study, solved.get(), plan).fit());
  }

  /**
   * The likelihood at the given values, with no intervals. Only a noise that has no given size is
   * fitted.
   *
   * @throws FitException if the data have no likelihood there
   */
  public FitResult evaluate() {
    return new FitResult(new Estimation(study, solved.get(), plan).evaluate());
  }
}
