package dev.fepa.examples.cli;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.io.ModelFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The arguments that say which model is meant. */
final class ModelOptions {
  @Parameters(paramLabel = "FILE", description = "A .pepa or .gpepa file.")
  Path file = Path.of("");

  @Option(
      names = "--sync",
      paramLabel = "min|mass-action",
      converter = SyncReader.class,
      description = "The rate of a shared action. The default is min.")
  Synchronisation synchronisation = Synchronisation.MIN;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      converter = {Verbatim.class, Arguments.Decimal.class},
      description = "Overrides a parameter of the file. Repeatable.")
  Map<String, Double> overrides = new LinkedHashMap<>();

  /** Reads the model, and reports the file's warnings. */
  Model read(Terminal terminal) throws IOException {
    ModelFile source;
    try {
      source = ModelFile.read(file, overrides);
    } catch (IllegalArgumentException e) {
      throw new WrongCall("--set: " + e.getMessage());
    }
    source.warnings().forEach(terminal::report);
    return source.model(synchronisation);
  }

  static String spelling(Synchronisation synchronisation) {
    return synchronisation.equals(Synchronisation.MIN) ? "min" : "mass-action";
  }

  static final class SyncReader implements ITypeConverter<Synchronisation> {
    @Override
    public Synchronisation convert(String text) {
      return switch (text) {
        case "min" -> Synchronisation.MIN;
        case "mass-action" -> Synchronisation.MASS_ACTION;
        default -> throw new TypeConversionException("'" + text + "' is not min or mass-action");
      };
    }
  }

  static final class Verbatim implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      return text;
    }
  }
}
