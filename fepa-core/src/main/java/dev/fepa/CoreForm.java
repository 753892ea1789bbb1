package dev.fepa;

import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.parameter.ParameterKind;
import dev.fepa.internal.parameter.ParameterSpec;
import dev.fepa.internal.serial.FormReader;
import dev.fepa.internal.serial.ModelForm;
import dev.fepa.internal.serial.NetworkForm;
import dev.fepa.internal.serial.SerialForm;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** The stable form of this package's values. */
final class CoreForm extends SerialForm {
  private static final long serialVersionUID = 1L;

  CoreForm(Model model) {
    super(
        ModelForm.hasLaws(model) ? "model with laws" : "model", out -> ModelForm.write(out, model));
  }

  CoreForm(ReactionNetwork network) {
    super(
        FlatReactions.of(network).hasLaws() ? "network with laws" : "network",
        out -> NetworkForm.write(out, FlatReactions.of(network)));
  }

  /** A model or network as it was before its absolute scales, and their values. */
  CoreForm(Serializable unscaled, Map<Parameter, Double> scales) {
    super(
        "scaled",
        out ->
            out.part(unscaled)
                .list(scales.entrySet(), e -> out.part(e.getKey()).number(e.getValue())));
  }

  CoreForm(Min unused) {
    super("min", out -> {});
  }

  CoreForm(MassAction unused) {
    super("mass action", out -> {});
  }

  CoreForm(ParameterSpec p) {
    super(
        "parameter",
        out -> out.text(p.kind().name()).text(p.name()).texts(p.states()).integer(p.index()));
  }

  @Override
  protected Object read(String kind, FormReader in) {
    return switch (kind) {
      case "model" -> ModelForm.read(in, false);
      case "model with laws" -> ModelForm.read(in, true);
      case "network" -> NetworkForm.read(in, false).network();
      case "network with laws" -> NetworkForm.read(in, true).network();
      case "scaled" -> scaled(in);
      case "min" -> Synchronisation.MIN;
      case "mass action" -> Synchronisation.MASS_ACTION;
      case "parameter" ->
          parameter(ParameterKind.valueOf(in.text()), in.text(), in.texts(), in.integer());
      default -> throw unknown(kind);
    };
  }

  private static Object scaled(FormReader in) {
    Serializable unscaled = in.part(Serializable.class);
    Map<Parameter, Double> scales = in.map(() -> in.part(Parameter.class), in::number);
    return unscaled instanceof Model model
        ? model.with(scales)
        : ((ReactionNetwork) unscaled).with(scales);
  }

  private static Parameter parameter(
      ParameterKind kind, String name, List<String> states, int index) {
    return switch (kind) {
      case NAMED -> Parameter.named(name);
      case RATE -> Parameter.rate(name, states);
      case REACTION -> name.isEmpty() ? Parameter.reaction(index) : Parameter.reaction(name);
      case SCALE -> states.isEmpty() ? Parameter.scale(name) : Parameter.scale(name, states);
      case ABSOLUTE_SCALE -> parameter(ParameterKind.SCALE, name, states, index).absolute();
      case POPULATION -> Parameter.population(states);
    };
  }
}
