package dev.fepa.examples.cli.input;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import dev.fepa.Parameter;
import dev.fepa.Synchronisation;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.io.ClassTable;
import dev.fepa.io.ModelFileException;
import dev.fepa.ode.FullSystem;
import dev.fepa.ode.Sweep;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The arguments that say which model is meant. */
public final class ModelOptions {
  private static final Pattern PLACE = Pattern.compile("\\S+:\\d+:\\d+: ");

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A PEPA, GPEPA, BioNetGen .net, ERODE .ode or SBML file.")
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

  @Option(
      names = "--classes",
      paramLabel = "STATE=FILE.csv",
      description =
          "The atom of that state becomes a class for each row. A column that is named like a parameter gives its value in each class. Repeatable.")
  List<String> classes = new ArrayList<>();

  @Option(
      names = "--follow",
      paramLabel = "NAME=FILE.csv",
      description =
          "A parameter follows a table of times and values: straight between its rows, and constant beyond its ends. Repeatable.")
  List<String> followed = new ArrayList<>();

  public boolean hasClasses() {
    return !classes.isEmpty();
  }

  /** Reads the model or network, and reports the file's warnings. */
  public FullSystem read(Terminal terminal) throws IOException {
    Map<String, Double> values = Maps.filterKeys(overrides, name -> !waitsForClasses(name));
    FullSystem system;
    try {
      system = FullSystem.read(file, rho(), values);
    } catch (IllegalArgumentException e) {
      throw new WrongCall("--set: " + e.getMessage());
    }
    return reshaped(system, terminal);
  }

  /** The same, with replicas as a count if the system that keeps them so passes the test. */
  public FullSystem read(Terminal terminal, Predicate<FullSystem> keepsCounts) throws IOException {
    FullSystem counted;
    try {
      counted = FullSystem.readCounted(file, rho(), overrides);
    } catch (IllegalArgumentException | ModelFileException needsEveryReplica) {
      return read(terminal);
    }
    return counted.counts().isEmpty() || keepsCounts.test(counted)
        ? reshaped(counted, terminal)
        : read(terminal);
  }

  private Synchronisation rho() {
    return Objects.requireNonNullElse(synchronisation, Synchronisation.MIN);
  }

  /** A call such as rate(ACTION, STATES) may name classes, so it waits for them. */
  private boolean waitsForClasses(String parameter) {
    return hasClasses() && parameter.endsWith(")");
  }

  /** What was read, under the options that change it. */
  private FullSystem reshaped(FullSystem read, Terminal terminal) throws IOException {
    FullSystem system = read;
    WrongCall.unless(
        synchronisation == null || synchronisation.equals(system.synchronisation()),
        "--sync min: a reaction network follows mass action");
    for (String text : followed) {
      system = following(system, text, terminal);
    }
    if (hasClasses()) {
      system = withClasses(system);
    }
    system.warnings().forEach(warning -> report(warning, terminal));
    return system;
  }

  /** Editors find file:line:column only at the start of a line. */
  public void report(String warning, Terminal terminal) {
    terminal.reportOnce(
        warning.startsWith(file + ":") || PLACE.matcher(warning).lookingAt()
            ? warning
            : "warning: " + warning);
  }

  /** Whether any option but --set changes the model. */
  public boolean reshapes() {
    return synchronisation != null || hasClasses() || !followed.isEmpty();
  }

  /** Those of --set, by their names as they were typed. */
  public Map<String, Double> overrides() {
    return Collections.unmodifiableMap(overrides);
  }

  private FullSystem following(FullSystem system, String text, Terminal terminal)
      throws IOException {
    NameAndValue given =
        NameAndValue.ofFile(text)
            .orElseThrow(WrongCall.isNot("--follow", text, "NAME=FILE.csv, such as load=day.csv"));
    if (overrides.containsKey(given.name())) {
      terminal.warn("--set " + given.name() + " has no effect: --follow replaces it");
    }
    try {
      return system.following(given.name(), Path.of(given.value()));
    } catch (IllegalArgumentException e) {
      throw new WrongCall("--follow: " + e.getMessage());
    }
  }

  private FullSystem withClasses(FullSystem template) throws IOException {
    FullSystem system = template;
    for (String text : classes) {
      NameAndValue given =
          NameAndValue.ofFile(text)
              .orElseThrow(
                  WrongCall.isNot("--classes", text, "STATE=FILE.csv, such as Think=tenants.csv"));
      ClassTable table = ClassTable.read(Path.of(given.value()));
      FullSystem before = system;
      system = WrongCall.ifRefused("--classes", () -> before.withClasses(given.name(), table));
    }
    FullSystem tabled = system;
    return WrongCall.ifRefused(
        "--set",
        () -> {
          Map<Parameter, Double> given = new LinkedHashMap<>();
          // A name that the table has taken over is given again, to be refused.
          overrides.forEach(
              (name, value) -> {
                if (waitsForClasses(name)
                    || (template.parameters().containsKey(name)
                        && !tabled.parameters().containsKey(name))) {
                  given.put(tabled.parseParameter(name), value);
                }
              });
          return tabled.with(given);
        });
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
