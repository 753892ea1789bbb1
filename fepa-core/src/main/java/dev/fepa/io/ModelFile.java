package dev.fepa.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.fepa.Cooperation;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.internal.AtomicFiles;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.internal.parameter.PassiveReading;
import dev.fepa.internal.reaction.Traps;
import dev.fepa.io.internal.Content;
import dev.fepa.io.internal.Limit;
import dev.fepa.io.internal.Source;
import dev.fepa.io.internal.SynchronisationNote;
import dev.fepa.io.internal.expand.ModelAssembly;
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
public final class ModelFile implements InputFile {
  private final Model underMin;
  private final Model underMassAction;
  private final Map<String, Double> parameters;
  private final List<String> warnings;
  private final SynchronisationNote note;

  /** How a warning about the whole file starts. */
  private final String place;

  ModelFile(Source source, Map<String, Double> overrides) {
    ModelAssembly assembly = new ModelAssembly(source, ImmutableMap.copyOf(overrides));
    parameters = assembly.parameters;
    note = assembly.note;
    underMin = assembly.model(Synchronisation.MIN);
    underMassAction =
        assembly.dependsOnSynchronisation()
            ? assembly.uncheckedModel(Synchronisation.MASS_ACTION)
            : underMin;
    warnings = source.warnings();
    place = source.place(0);
  }

  /** A file that fails because it is of another kind is told so. */
  private static ModelFile of(Source source, Map<String, Double> overrides) {
    try {
      return new ModelFile(source, overrides);
    } catch (ModelFileException fault) {
      Content content = Content.of(source);
      throw content == Content.PEPA ? fault : content.refusal(source);
    }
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
    return Source.read(path, source -> of(source, overrides));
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
    return Source.parse(text, source -> of(source, overrides));
  }

  /**
   * Saves a model in UTF-8, so that every later release reads it back equal, under any
   * synchronisation. If this fails, a file that was there is left as it was. The model's {@link
   * Model#parameters()} are saved too. Where they would not read back as the same model, the file
   * has numbers, and a comment that says why.
   *
   * @throws IllegalArgumentException if two states have one name, or the model is past the limits
   *     of a file, so that it could not be read back
   */
  public static void write(Model model, Path path) throws IOException {
    // A passive rate that is saved as a number no longer shows which synchronisation it is for.
    if (PassiveReading.isForMassAction(model)) {
      write(model, Synchronisation.MASS_ACTION, path);
    } else if (PassiveReading.isForMin(model) && model.parameters().isEmpty()) {
      write(model, Synchronisation.MIN, path);
    } else {
      write("", model, path);
    }
  }

  /**
   * Saves a model that holds only under one synchronisation, as a lumped one does. The file's first
   * comment notes which, and {@link #warnings(Synchronisation)} warns of any other.
   *
   * @throws IllegalArgumentException as {@link #write(Model, Path)} does
   */
  public static void write(Model model, Synchronisation synchronisation, Path path)
      throws IOException {
    write(SynchronisationNote.comment(synchronisation), model, path);
  }

  private static void write(String comment, Model model, Path path) throws IOException {
    FlatModel flat = FlatModel.of(model);
    flat.checkReadings();
    Limit.STATES.checkFits(flat.states.length);
    Limit.TRANSITIONS.checkFits(flat.rate.length);
    Limit.NAME_CHARACTERS.checkFits(Arrays.stream(flat.states).mapToLong(String::length).sum());
    long listed = 0;
    for (Cooperation cooperation : flat.cooperations) {
      listed += cooperation.sharedActions().size();
    }
    Limit.LISTED_ACTIONS.checkFits(listed);
    byte[] bytes = (comment + model + "\n").getBytes(UTF_8);
    Limit.BYTES.checkFits(bytes.length);
    AtomicFiles.replace(path, bytes);
  }

  /**
   * The model, to be solved under the given synchronisation. That matters only to passive rates:
   * under {@link Synchronisation#MASS_ACTION} a passive rate is its weight, and under any other it
   * is scaled so that, with the file's populations, min never picks it. A saved model is the same
   * under every synchronisation.
   */
  public Model model(Synchronisation synchronisation) {
    Objects.requireNonNull(synchronisation, "The synchronisation is null");
    return synchronisation.equals(Synchronisation.MASS_ACTION) ? underMassAction : underMin;
  }

  /**
   * The names that the file defines as numbers, in its order, with their values after overrides.
   */
  @Override
  public Map<String, Double> parameters() {
    return parameters;
  }

  /** What was skipped or looks wrong, as {@code file:line:column: text}, in the file's order. */
  @Override
  public List<String> warnings() {
    return warnings;
  }

  /**
   * The {@link #warnings()}, and then those about using the model under this synchronisation: that
   * the file was saved for another, and the {@linkplain Model#warnings model's own}.
   */
  public List<String> warnings(Synchronisation synchronisation) {
    ImmutableList.Builder<String> all = ImmutableList.<String>builder().addAll(warnings);
    note.warning(synchronisation).ifPresent(text -> all.add(place + text));
    Traps.warnings(model(synchronisation), synchronisation).forEach(text -> all.add(place + text));
    return all.build();
  }
}
