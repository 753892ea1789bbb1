package dev.fepa.io;

import dev.fepa.io.internal.Content;
import dev.fepa.io.internal.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A file of any kind that has been read: a {@link ModelFile} or a {@link NetworkFile}.
 *
 * <pre>{@code
 * if (InputFile.read(path, Map.of()) instanceof NetworkFile file) {
 *   System.out.println(file.network().species());
 * }
 * }</pre>
 *
 * <p>Only Fepa implements it, and a later release may add a kind.
 */
public interface InputFile {
  /**
   * Reads a file once, as whatever its content shows it to be, with other values for some of its
   * {@link #parameters()}.
   *
   * @throws ModelFileException if it cannot be read. For BNGL it says what to do instead
   * @throws IllegalArgumentException if an override names no parameter or is not finite
   */
  static InputFile read(Path path, Map<String, Double> overrides) throws IOException {
    return Source.read(
        path,
        source -> {
          Content content = Content.of(source);
          return content == Content.PEPA
              ? new ModelFile(source, overrides)
              : new NetworkFile(source, content, overrides);
        });
  }

  /** The names that the file defines as numbers, with their values after overrides. */
  Map<String, Double> parameters();

  /** What was skipped or looks wrong, as {@code file:line:column: text}, in the file's order. */
  List<String> warnings();
}
