package dev.fepa.examples.cli.input;

import com.google.common.primitives.Doubles;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Sweep;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  public FullSystem read(Terminal terminal) throws IOException {
    FullSystem system;
    try {
      system =
          FullSystem.read(
              file, Objects.requireNonNullElse(synchronisation, Synchronisation.MIN), overrides);
    } catch (IllegalArgumentException e) {
      throw new WrongCall("--set: " + e.getMessage());
    }
    WrongCall.unless(
        synchronisation == null || synchronisation.equals(system.synchronisation()),
        "--sync min: a reaction network follows mass action");
    for (String warning : system.warnings()) {
      // Editors find file:line:column only at the start of a line.
      terminal.reportOnce(warning.startsWith(file + ":") ? warning : "warning: " + warning);
    }
    return system;
  }

  /** The sweep of what was read along these axes. With none it has one point. */
  public Sweep sweep(FullSystem system, List<SweepAxis> axes, Terminal terminal) {
    Sweep sweep = Sweep.of(system);
    for (SweepAxis axis : axes) {
      Sweep before = sweep;
      Parameter parameter = WrongCall.ifRefused("--vary", () -> system.parseParameter(axis.name()));
      sweep =
          WrongCall.ifRefused(
              "--vary", () -> before.vary(parameter, Doubles.toArray(axis.values())));
      if (overrides.keySet().stream().map(system::parseParameter).anyMatch(parameter::equals)) {
        terminal.warn("--set " + axis.name() + " has no effect: --vary replaces it");
      }
    }
    return sweep;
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
