package dev.fepa.ode;

import com.google.common.primitives.Doubles;
import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.model.Event;
import dev.fepa.internal.serial.FormReader;
import dev.fepa.internal.serial.FormWriter;
import dev.fepa.internal.serial.SerialForm;
import dev.fepa.ode.internal.equations.MeasureKind;
import dev.fepa.ode.internal.equations.MeasureSpec;
import dev.fepa.ode.internal.problem.Experiment;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hipparchus.ode.ODEIntegrator;

/** The stable form of this package's options. A progress listener stays behind. */
final class OptionsForm extends SerialForm {
  private static final long serialVersionUID = 1L;

  private OptionsForm(String kind, Consumer<FormWriter> contents) {
    super(kind, contents);
  }

  @Override
  protected Object read(String kind, FormReader in) {
    return switch (kind) {
      case "measure" -> readMeasure(in);
      case "options" -> readOptions(in);
      case "experiment" -> readExperiment(in);
      case "model sweep" ->
          readAxes(in, Sweep.of(in.part(Model.class), in.part(Synchronisation.class)));
      case "network sweep" -> readAxes(in, Sweep.of(in.part(ReactionNetwork.class)));
      default -> throw unknown(kind);
    };
  }

  static OptionsForm of(Measure m) {
    MeasureSpec spec = MeasureSpec.of(m);
    return new OptionsForm(
        "measure",
        out -> out.text(spec.kind().name()).text(spec.action()).texts(spec.states()).text(m.label));
  }

  private static Measure readMeasure(FormReader in) {
    Measure measure = Measure.of(MeasureKind.valueOf(in.text()), in.text(), in.texts());
    String label = in.text();
    return label.isEmpty() ? measure : measure.named(label);
  }

  static OptionsForm of(SolveOptions options) throws NotSerializableException {
    SolveOptions.Settings own = options.settings;
    if (own.times.isEmpty()
        && own.events.isEmpty()
        && !own.startsSteady
        && own.changes.stream().allMatch(Experiment.Timed::isScheduled)) {
      return of(options, own.changes);
    }
    OptionsForm plain = of(options, List.of());
    return new OptionsForm(
        "experiment",
        out ->
            out.part(plain)
                .numbers(Doubles.toArray(own.times))
                .flag(own.startsSteady)
                .list(own.changes, timed -> write(out.number(timed.time()), timed.change()))
                .list(
                    own.events,
                    e ->
                        out.text(e.condition().toString())
                            .text(e.delay().toString())
                            .list(e.changes(), change -> write(out, change))));
  }

  private static void write(FormWriter out, Event.Change change) {
    out.part(change.target()).text(change.value().toString()).flag(change.adds());
  }

  private static Event.Change readChange(FormReader in) {
    return new Event.Change(
        in.part(Parameter.class), FormulaParser.parseText(in.text()), in.flag());
  }

  private static SolveOptions readExperiment(FormReader in) {
    SolveOptions options = in.part(SolveOptions.class).withTimes(in.numbers());
    options = in.flag() ? options.fromSteadyState() : options;
    for (int changes = in.count(); changes > 0; changes--) {
      options = options.at(in.number(), readChange(in));
    }
    for (int events = in.count(); events > 0; events--) {
      options =
          options.when(
              Event.when(
                  FormulaParser.parseText(in.text()),
                  FormulaParser.parseText(in.text()),
                  in.list(() -> readChange(in))));
    }
    return options;
  }

  private static OptionsForm of(SolveOptions options, List<Experiment.Timed> schedule)
      throws NotSerializableException {
    Serializable integrator =
        options.integrator().isEmpty()
            ? null
            : travelling(options.integrator().get(), "The supplier of integrators");
    return new OptionsForm(
        "options",
        out ->
            out.number(options.end())
                .number(options.settings.step)
                .number(options.tolerance())
                .integer(options.threads())
                .texts(options.chosenColumns())
                .list(
                    schedule,
                    c -> out.number(c.time()).part(c.change().target()).number(c.number()))
                .optional(integrator, out::part));
  }

  @SuppressWarnings("unchecked") // What a supplier gives is known only when it is called.
  private static SolveOptions readOptions(FormReader in) {
    SolveOptions options =
        SolveOptions.until(in.number())
            .step(in.number())
            .tolerance(in.number())
            .threads(in.integer());
    List<String> columns = in.texts();
    options = columns.isEmpty() ? options : options.only(columns);
    for (int changes = in.count(); changes > 0; changes--) {
      options = options.at(in.number(), in.part(Parameter.class), in.number());
    }
    return in.flag()
        ? options.integrator((Supplier<? extends ODEIntegrator>) in.part(Supplier.class))
        : options;
  }

  static OptionsForm of(Sweep sweep) throws NotSerializableException {
    if (sweep.swept instanceof FluidOde swept) {
      if (swept.counts().isPresent()) {
        throw new NotSerializableException(
            "A sweep cannot travel with its replicas as a count, since a stored model has each written out. Make the sweep where it runs");
      }
      Serializable rho = travelling(swept.synchronisation(), "The synchronisation");
      return new OptionsForm(
          "model sweep", out -> writeAxes(out.part(swept.model()).part(rho), sweep));
    }
    ReactionNetwork network = sweep.swept.network();
    return new OptionsForm("network sweep", out -> writeAxes(out.part(network), sweep));
  }

  private static void writeAxes(FormWriter out, Sweep sweep) {
    out.list(sweep.axes, axis -> out.part(axis.parameter()).list(axis.values(), out::number));
    out.integer(sweep.threads);
  }

  private static Sweep readAxes(FormReader in, Sweep bare) {
    Sweep sweep = bare;
    for (int axes = in.count(); axes > 0; axes--) {
      sweep = sweep.vary(in.part(Parameter.class), in.numbers());
    }
    int threads = in.integer();
    return threads == Sweep.ALL_PROCESSORS ? sweep : sweep.threads(threads);
  }
}
