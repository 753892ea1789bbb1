package dev.fepa.io;

/**
 * A model file that cannot be read. The message is {@code file:line:column: cause. Remedy}. A fault
 * of the whole file, such as its size, is placed at line 1, column 1.
 */
public final class ModelFileException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String file;
  private final int line;
  private final int column;
  private final String reason;

  /** A fault at a place. */
  public ModelFileException(String file, int line, int column, String reason) {
    super(file + ":" + line + ":" + column + ": " + reason);
    this.file = file;
    this.line = line;
    this.column = column;
    this.reason = reason;
  }

  /** The path as it was given, or {@code <text>} for a string that was parsed. */
  public String file() {
    return file;
  }

  /** The line, counted from 1. */
  public int line() {
    return line;
  }

  /** The column, counted from 1 in code points. A tab counts as one. */
  public int column() {
    return column;
  }

  /** The cause and the remedy, without the place. */
  public String reason() {
    return reason;
  }
}
