package dev.fepa.examples.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import dev.fepa.ProgressListener;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongSupplier;

/**
 * Standard output for results, and standard error for messages and the progress bar, both in UTF-8.
 *
 * <p>Results are held back until a block is full or the command succeeds, so a short run that fails
 * prints none, and a long one only whole lines.
 */
public final class Terminal implements ProgressListener {
  private static final int BLOCK = 1 << 16;
  private static final int BAR_WIDTH = 30;
  private static final long FIRST_BAR_NANOS = 500_000_000;
  private static final long NEXT_BAR_NANOS = 100_000_000;

  /** A name in a model file must not be able to send commands to the user's terminal. */
  private static final CharMatcher CONTROLS =
      CharMatcher.javaIsoControl().and(CharMatcher.noneOf("\n\t"));

  private final OutputStream out;
  private final PrintStream err;
  private final boolean showsBar;
  private final LongSupplier nanoTime;
  private final StringBuilder pending = new StringBuilder();
  private final Set<String> told = new HashSet<>();
  private boolean unfinished;
  private long nextBar;
  private int barLength;

  /** Standard output is closed or full. */
  public static final class OutputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    OutputException(IOException cause) {
      super(cause.getMessage(), cause);
    }
  }

  public Terminal(OutputStream out, OutputStream err, boolean showsBar, LongSupplier nanoTime) {
    this.out = out;
    this.err = new PrintStream(err, true, UTF_8);
    this.showsBar = showsBar;
    this.nanoTime = nanoTime;
    nextBar = nanoTime.getAsLong() + FIRST_BAR_NANOS;
  }

  /** Prints a line of data as it is. */
  public void println(CharSequence line) {
    pending.append(line).append('\n');
    if (pending.length() >= BLOCK) {
      flush();
    }
  }

  /** Prints a line for people. */
  public void say(String line) {
    println(CONTROLS.replaceFrom(line, '?'));
  }

  /** Prints a warning, note or error. */
  public void report(String message) {
    eraseBar();
    err.println(CONTROLS.replaceFrom(message, '?'));
  }

  /** Prints a note or a warning, unless it has been printed already. */
  public void reportOnce(String message) {
    if (told.add(message)) {
      report(message);
    }
  }

  public void warn(String warning) {
    reportOnce("warning: " + warning);
  }

  /** Sends the last of the results. A later failure does not make them incomplete. */
  public void finish() {
    flush();
    unfinished = false;
  }

  private void flush() {
    eraseBar();
    try {
      unfinished |= pending.length() > 0;
      out.write(pending.toString().getBytes(UTF_8));
      out.flush();
      pending.setLength(0);
    } catch (IOException e) {
      throw new OutputException(e);
    }
  }

  /** Whether some results have left the program, and more were to come. */
  public boolean isUnfinished() {
    return unfinished;
  }

  @Override
  public synchronized void progress(String task, double fraction) {
    if (!showsBar || nanoTime.getAsLong() - nextBar < 0) {
      return;
    }
    nextBar = nanoTime.getAsLong() + NEXT_BAR_NANOS;
    double done = Math.max(0, Math.min(1, fraction));
    int filled = (int) (done * BAR_WIDTH);
    String gauge = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
    String bar = "[" + gauge + "] " + (int) (100 * done) + "% " + task;
    err.print("\r" + bar + " ".repeat(Math.max(0, barLength - bar.length())));
    err.flush();
    barLength = bar.length();
  }

  private synchronized void eraseBar() {
    if (barLength > 0) {
      err.print("\r" + " ".repeat(barLength) + "\r");
      err.flush();
      barLength = 0;
    }
  }
}
