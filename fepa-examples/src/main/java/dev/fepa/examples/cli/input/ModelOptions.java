package dev.fepa.examples.cli.input;

import com.google.common.collect.Maps;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.io.InputFile;
import dev.fepa.io.ModelFile;
import dev.fepa.io.NetworkFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The arguments that say which model is meant. */
public final class ModelOptions {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A PEPA, GPEPA, BioNetGen .net or ERODE .ode file.")
  public Path file = Path.of("");

  @Option(
      names = "--sync",
      paramLabel = "min|mass-action",
      converter = SyncReader.class,
      description = "The rate of a shared action. The default is min.")
  @Nullable Synchronisation synchronisation;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      converter = {Verbatim.class, Arguments.Decimal.class},
      description =
          "Overrides a parameter: a name in the file, or rate(ACTION, STATES), scale(ACTION), reaction(NAME) or population(STATES). Repeatable.")
  Map<String, Double> overrides = new LinkedHashMap<>();

  /** Reads the model or network, and reports the file's warnings. */
  public Input read(Terminal terminal) throws IOException {
    Map<String, Double> named = Maps.filterKeys(overrides, name -> !Calls.isParameterCall(name));
    InputFile source = open(named);
    if (named.size() < overrides.size()) {
      // A name in quotes can look like a call.
      Set<String> names = source.parameters().keySet();
      Map<String, Double> all =
          Maps.filterKeys(overrides, n -> names.contains(n) || !Calls.isParameterCall(n));
      source = all.size() > named.size() ? open(all) : source;
      named = all;
    }
    Input input = input(source, terminal);
    Map<Parameter, Double> others = new LinkedHashMap<>();
    for (Map.Entry<String, Double> override : overrides.entrySet()) {
      if (!named.containsKey(override.getKey())) {
        others.put(Calls.parameter("--set", override.getKey(), input), override.getValue());
      }
    }
    return others.isEmpty() ? input : WrongCall.ifRefused("--set", () -> input.with(others));
  }

  private InputFile open(Map<String, Double> values) throws IOException {
    try {
      return InputFile.read(file, values);
    } catch (IllegalArgumentException e) {
      throw new WrongCall("--set: " + e.getMessage());
    }
  }

  private Input input(InputFile source, Terminal terminal) {
    if (source instanceof NetworkFile network) {
      WrongCall.unless(
          !Synchronisation.MIN.equals(synchronisation),
          "--sync min: a reaction network follows mass action");
      network.warnings().forEach(terminal::report);
      return new Input.OfNetwork(network.network());
    }
    Synchronisation rho = synchronisation == null ? Synchronisation.MIN : synchronisation;
    ModelFile model = (ModelFile) source;
    model.warnings(rho).forEach(terminal::report);
    return new Input.OfModel(model.model(rho), rho);
  }

  public static String spelling(Synchronisation synchronisation) {
    return synchronisation.equals(Synchronisation.MIN) ? "min" : "mass-action";
  }

  public static final class SyncReader implements ITypeConverter<Synchronisation> {
    @Override
    public Synchronisation convert(String text) {
      return switch (text) {
        case "min" -> Synchronisation.MIN;
        case "mass-action" -> Synchronisation.MASS_ACTION;
        default -> throw new TypeConversionException("'" + text + "' is not min or mass-action");
      };
    }
  }

  public static final class Verbatim implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      return text;
    }
  }
}
