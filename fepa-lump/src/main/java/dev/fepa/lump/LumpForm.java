package dev.fepa.lump;

import dev.fepa.internal.Facades;
import dev.fepa.internal.serial.FormReader;
import dev.fepa.internal.serial.FormWriter;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.lump.internal.search.Request.Slack;
import dev.fepa.ode.EstimatedTrajectory;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.ode.internal.measure.BareColumns;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The stable form of this package's values. A progress listener stays behind. */
final class LumpForm extends SerialForm {
  private static final long serialVersionUID = 1L;

  private LumpForm(String kind, Consumer<FormWriter> contents) {
    super(kind, contents);
  }

  @Override
  protected Object read(String kind, FormReader in) {
    return switch (kind) {
      case "target" -> readTarget(in);
      case "target for one solve" -> readTarget(in).forOneSolve();
      case "lumping" -> readLumping(in);
      case "lumping by representatives" -> readRepresentatives(readLumping(in), in);
      case "lumped trajectory" -> readTrajectory(in);
      case "lumped trajectory without a guarantee" -> readUnproved(in);
      default -> throw unknown(kind);
    };
  }

  static LumpForm of(ErrorTarget target) {
    return new LumpForm(
        target.isForOneSolve() ? "target for one solve" : "target",
        out ->
            out.number(target.share())
                .number(target.until())
                .list(target.measures(), out::part)
                .text(
                    target.isForMembers()
                        ? "members"
                        : target.isForMeasuresOnly() ? "measures" : "columns"));
  }

  private static ErrorTarget readTarget(FormReader in) {
    double share = in.number();
    double until = in.number();
    List<Measure> measures = in.list(() -> in.part(Measure.class));
    String scope = in.text();
    return switch (scope) {
      case "members" -> ErrorTarget.members(share, until).and(measures);
      case "columns" -> ErrorTarget.columns(share, until).and(measures);
      case "measures" -> ErrorTarget.measures(share, until, measures);
      default -> throw unknown(scope);
    };
  }

  static LumpForm of(Lumping lumping) {
    LumpingSettings s = lumping.settings;
    return new LumpForm(
        s.isRepresented ? "lumping by representatives" : "lumping",
        out -> {
          out.text(lumping.kind.name())
              .text(s.centre.name())
              .texts(s.kept)
              .list(s.start, out::texts)
              .part(s.options)
              .number(absolute(s.rates))
              .number(s.rates.share())
              .number(absolute(s.populations))
              .integer(s.order)
              .flag(s.mayRaiseOrder)
              .optional(s.target, out::part);
          if (s.isRepresented) {
            out.integer(s.representatives)
                .optional(
                    s.estimate,
                    e -> out.number(e.share()).number(e.until()).list(e.measures(), out::part));
          }
        });
  }

  private static Lumping readRepresentatives(Lumping plain, FormReader in) {
    Lumping lumping = plain.representatives(in.integer());
    return in.flag()
        ? lumping.maxEstimate(in.number(), in.number(), in.list(() -> in.part(Measure.class)))
        : lumping;
  }

  /** In the form, 0 is an ε or δ that was not given, and −0 is one that was given as 0. */
  private static double absolute(Slack slack) {
    return slack.isGiven() && slack.isNone() ? -0.0 : slack.absolute();
  }

  private static boolean isGiven(double absolute) {
    return Double.compare(absolute, 0.0) != 0;
  }

  private static Lumping readLumping(FormReader in) {
    Lumping lumping =
        Lumping.of(LumpingKind.valueOf(in.text()))
            .centre(Centre.valueOf(in.text()))
            .keep(in.texts())
            .within(in.list(in::texts))
            .throughout(in.part(SolveOptions.class));
    double epsilon = in.number();
    lumping = isGiven(epsilon) ? lumping.epsilon(epsilon + 0.0) : lumping;
    double share = in.number();
    lumping = share == 0 ? lumping : lumping.relativeEpsilon(share);
    double delta = in.number();
    lumping = isGiven(delta) ? lumping.delta(delta + 0.0) : lumping;
    int order = in.integer();
    lumping = order == 0 ? lumping : lumping.order(order);
    lumping = in.flag() ? lumping.anyOrder() : lumping;
    return in.flag() ? lumping.maxError(in.part(ErrorTarget.class)) : lumping;
  }

  static LumpForm of(LumpedTrajectory trajectory) {
    if (!trajectory.hasGuarantee()) {
      return new LumpForm(
          "lumped trajectory without a guarantee",
          out -> {
            out.part(Facades.wrap(EstimatedTrajectory.class, Facades.open(trajectory)));
            trajectory.columns().forEach(column -> out.number(trajectory.population(column)));
          });
    }
    return new LumpForm(
        "lumped trajectory",
        out -> {
          out.part(Facades.wrap(EstimatedTrajectory.class, Facades.open(trajectory)));
          trajectory.columns().forEach(column -> out.numbers(trajectory.errors(column)));
          trajectory.columns().forEach(column -> out.number(trajectory.population(column)));
          for (double time : trajectory.times()) {
            out.text(trajectory.method(time).name());
          }
          out.optional(
              trajectory.obstacle().orElse(null),
              o -> out.text(o.reason().name()).number(o.time()));
        });
  }

  private static LumpedTrajectory readTrajectory(FormReader in) {
    EstimatedTrajectory values = in.part(EstimatedTrajectory.class);
    int columns = values.columns().size();
    int rows = values.times().length;
    return new LumpedTrajectory(
        values,
        new StoredErrors(
            in.repeat(columns, () -> in.numbers(rows)),
            in.repeat(columns, in::number),
            in.repeat(rows, () -> BoundMethod.valueOf(in.text())),
            in.optional(() -> new Obstacle(Obstacle.Reason.valueOf(in.text()), in.number()))));
  }

  private static LumpedTrajectory readUnproved(FormReader in) {
    EstimatedTrajectory values = in.part(EstimatedTrajectory.class);
    return new LumpedTrajectory(
        values, new Unproved(in.repeat(values.columns().size(), in::number)));
  }

  private record Unproved(List<Double> populations) implements KnownErrors {
    @Override
    public boolean areProved() {
      return false;
    }

    @Override
    public double[] of(int column) {
      throw refusal();
    }

    @Override
    public double population(int column) {
      return populations.get(column);
    }

    @Override
    public BoundMethod method(int row) {
      throw refusal();
    }

    @Override
    public Optional<Obstacle> obstacle() {
      throw refusal();
    }

    @Override
    public Trajectory solveInFull() {
      throw BareColumns.leftBehind();
    }

    private static NoGuaranteeException refusal() {
      return new NoGuaranteeException("none was proved for this solve");
    }
  }

  private record StoredErrors(
      List<double[]> byColumn,
      List<Double> populations,
      List<BoundMethod> methods,
      Optional<Obstacle> obstacle)
      implements KnownErrors {
    @Override
    public double[] of(int column) {
      return byColumn.get(column);
    }

    @Override
    public double population(int column) {
      return populations.get(column);
    }

    @Override
    public BoundMethod method(int row) {
      return methods.get(row);
    }

    @Override
    public Trajectory solveInFull() {
      throw BareColumns.leftBehind();
    }
  }
}
