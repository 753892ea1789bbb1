package dev.fepa.io;



import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import dev.fepa.Cooperation;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.internal.AtomicFiles;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.io.internal.Decoding;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.expand.ModelAssembly;
import dev.fepa.io.internal.syntax.FileParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A PEPA or GPEPA file that has been read. It is immutable and safe to share between threads.
 *
 * <pre>{@code
 * ModelFile file = ModelFile.read(Path.of("clients.pepa"), Map.of("n", 500.0));
 * file.warnings().forEach(System.err::println);
 * Model model = file.model(Synchronisation.MIN);
 * ModelFile.write(model, Path.of("expanded.pepa"));
 * }</pre>
 *
 * <p>Reading takes time and memory in proportion to the size of the file and of its model, and
 * stops with a {@link java.util.concurrent.CancellationException} if the thread is interrupted.
 */
public final class ModelFile {
  private static final String TEXT = "<text>";

  private final Model underMin;
  private final Model underMassAction;
  private final Map<String, Double> parameters;
  private final List<String> warnings;

  private ModelFile(Source source, Map<String, Double> overrides) {
    ModelAssembly assembly =
        new ModelAssembly(FileParser.parse(source), ImmutableMap.copyOf(overrides));
    parameters = assembly.parameters;
    underMin = assembly.model(false);
    underMassAction = assembly.hasPassiveRates() ? assembly.model(true) : underMin;
    warnings = source.warnings();
  }

  /**
   * Reads a file in UTF-8, UTF-16 or Windows-1252.
   *
   * @throws ModelFileException if it is not a model, has no fluid meaning, or is too large
   */
  public static ModelFile read(Path path) throws IOException {
    return read(path, Map.of());
  }

  /**
   * Reads a file with other values for some of its {@link #parameters()}. Whatever is defined in
   * terms of them follows.
   *
   * @throws ModelFileException if it is not a model, has no fluid meaning, or is too large
   * @throws IllegalArgumentException if an override names no parameter or is not finite
   */
  public static ModelFile read(Path path, Map<String, Double> overrides) throws IOException {
    try {
      return new ModelFile(new Source(path.toString(), Decoding.read(path)), overrides);
    } catch (OutOfMemoryError e) {
      throw outOfMemory(path.toString(), e);
    }
  }

  /**
   * Reads the text of a file.
   *
   * @throws ModelFileException if it is not a model, has no fluid meaning, or is too large
   */
  public static ModelFile parse(String text) {
    return parse(text, Map.of());
  }

  /**
   * Reads the text of a file with other values for some of its {@link #parameters()}.
   *
   * @throws ModelFileException if it is not a model, has no fluid meaning, or is too large
   * @throws IllegalArgumentException if an override names no parameter or is not finite
   */
  public static ModelFile parse(String text, Map<String, Double> overrides) {
    try {
      Source source = new Source(TEXT, text);
      Limit.BYTES.check(text.length(), source, 0);
      return new ModelFile(source, overrides);
    } catch (OutOfMemoryError e) {
      throw outOfMemory(TEXT, e);
    }
  }

  /** It is safe to go on: nothing was shared, and all that reading allocated is now garbage. */
  private static ModelFileException outOfMemory(String file, OutOfMemoryError cause) {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    String reason = "The model does not fit in the %s MB of memory that Java may use. Raise -Xmx";
    ModelFileException refusal = new ModelFileException(file, 1, 1, reason.formatted(megabytes));
    refusal.initCause(cause);
    return refusal;
  }

  /**
   * Saves a model in UTF-8, so that every later release reads it back equal. If this fails, a file
   * that was there is left as it was.
   *
   * @throws IllegalArgumentException if two states have one name, or the model is past the limits
   *     of a file, so that it could not be read back
   */
  public static void write(Model model, Path path) throws IOException {
    FlatModel flat = model.flat();
    checkFits(Limit.STATES, flat.states.length);
    checkFits(Limit.TRANSITIONS, flat.rate.length);
    checkFits(Limit.NAME_CHARACTERS, Arrays.stream(flat.states).mapToLong(String::length).sum());
    long listed = 0;
    for (Cooperation cooperation : flat.cooperations) {
      listed += cooperation.sharedActions().size();
    }
    checkFits(Limit.LISTED_ACTIONS, listed);
    byte[] bytes = (model + "\n").getBytes(UTF_8);
    checkFits(Limit.BYTES, bytes.length);
    AtomicFiles.replace(path, bytes);
  }

  private static void checkFits(Limit limit, long amount) {
    checkArgument(amount <= limit.most, "%s", limit.refusal());
  }

  /**
   * The model, to be solved under the given synchronisation. That matters only to passive rates:
   * under {@link Synchronisation#MASS_ACTION} a passive rate is its weight, and under any other it
   * is scaled so that, with the file's populations, min never picks it.
   */
  public Model model(Synchronisation synchronisation) {
    Objects.requireNonNull(synchronisation, "The synchronisation is null");
    return synchronisation.equals(Synchronisation.MASS_ACTION) ? underMassAction : underMin;
  }

  /**
   * The names that the file defines as numbers, in its order, with their values after overrides.
   */
  public Map<String, Double> parameters() {
    return parameters;
  }

  /** What was skipped or looks wrong, as {@code file:line:column: text}, in the file's order. */
  public List<String> warnings() {
    return warnings;
  }
}
