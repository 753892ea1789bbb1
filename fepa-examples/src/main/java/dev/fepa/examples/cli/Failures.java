package dev.fepa.examples.cli;

import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.io.ModelFileException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Tells of a failure by its cause and remedy, never by a stack trace. */
final class Failures {
  private Failures() {}

  static void report(Throwable failure, Terminal terminal) {
    if (failure instanceof Terminal.OutputException) {
      // A reader that has seen enough, such as head, needs no message.
      if (!"Broken pipe".equals(failure.getMessage())) {
        terminal.report("fepa: Cannot write to standard output: " + failure.getMessage());
      }
      return;
    }
    // Editors find file:line:column only at the start of a line.
    terminal.report((failure instanceof ModelFileException ? "" : "fepa: ") + describe(failure));
    if (terminal.isUnfinished()) {
      terminal.report("fepa: The output is incomplete");
    }
  }

  private static String describe(Throwable failure) {
    String message = failure.getMessage();
    if (failure instanceof UncheckedIOException wrapper && wrapper.getCause() != null) {
      return describe(wrapper.getCause());
    }
    if (failure instanceof OutOfMemoryError) {
      return "Out of memory. Give Java more, as with JAVA_OPTS=-Xmx16g, or ask for fewer columns"
          + " or rows";
    }
    if (failure instanceof FileSystemException fault && fault.getReason() != null) {
      return fault.getFile() + ": " + fault.getReason();
    }
    if (failure instanceof NoSuchFileException) {
      return message + ": There is no such file. Check its name and folder";
    }
    if (failure instanceof AccessDeniedException) {
      return message + ": Permission is denied";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return message + ": A file of that name is in the way";
    }
    return message == null ? failure.toString() : message;
  }
}
