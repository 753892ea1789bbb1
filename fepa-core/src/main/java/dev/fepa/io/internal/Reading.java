package dev.fepa.io.internal;

import dev.fepa.io.ModelFileException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;

/** Hands a file or a text to a reader, and turns a lack of memory into a refusal. */
public final class Reading {
  private static final String TEXT = "<text>";

  private Reading() {}

  public static <T> T file(Path path, Function<Source, T> reader) throws IOException {
    try {
      return reader.apply(new Source(path.toString(), Decoding.read(path)));
    } catch (OutOfMemoryError e) {
      throw outOfMemory(path.toString(), e);
    }
  }

  public static <T> T text(String text, Function<Source, T> reader) {
    try {
      Source source = new Source(TEXT, text);
      source.check(Limit.BYTES, text.length(), 0);
      return reader.apply(source);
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
}
