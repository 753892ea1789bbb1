package dev.fepa.io.internal.reactions;

import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.TextFault;
import dev.fepa.internal.reaction.ReactionSides;
import dev.fepa.io.internal.Source;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;

/**
 * The outline of an {@code .ode} file: its settings, name, blocks and commands, and where each row
 * ends, for several may share a line.
 */
record OdeOutline(Source source, Cursor in, NetworkDraft draft) {
  /** Reads the file. The function gives the reader of a block's rows, by its name and place. */
  void read(BiFunction<String, Integer, Runnable> rowReaders) {
    while (seesDefinition()) {
      int at = in.at();
      source.warn(at, "The setting " + Source.shown(in.name("a setting")) + " is skipped");
      skipRow();
    }
    int start = in.at();
    boolean enclosed = in.acceptWord("begin") && in.acceptWord("model");
    if (!enclosed) {
      in.moveTo(start);
    }
    while (enclosed && !in.endsLine() && !seesKeyword("begin")) {
      if (in.sees("(") || in.sees("=")) {
        source.warn(in.at(), "This is taken as part of the model's name, and is skipped");
      }
      in.skip();
    }
    while (enclosed ? !ends("model", start) : in.peek() != Cursor.END) {
      int at = in.at();
      if (in.acceptWord("begin")) {
        String name = in.name("the name of a block");
        Runnable row = rowReaders.apply(name, at);
        for (String block = name.toLowerCase(Locale.ROOT); !ends(block, at); ) {
          row.run();
        }
      } else {
        command(at);
      }
    }
    in.expectEnd();
  }

  private void command(int at) {
    String expected = "'begin', 'end model' or a command";
    if (in.acceptWord("this") && !in.accept("=")) {
      in.moveTo(at);
    }
    String name = in.name(expected);
    if (!in.accept("(")) {
      in.moveTo(at);
      throw in.unexpected(expected);
    }
    for (int depth = 1; depth > 0; ) {
      if (in.peek() == Cursor.END || seesKeyword("begin")) {
        throw new TextFault(at, "This command is never closed. Add ')'");
      } else if (in.sees("\"")) {
        in.quoted();
      } else {
        depth += in.sees("(") ? 1 : in.sees(")") ? -1 : 0;
        in.skip();
      }
    }
    in.accept(";");
    draft.skipCommand(name, at);
  }

  /** Whether the word comes next with a name after it on its line, and so is no name itself. */
  boolean seesKeyword(String word) {
    int before = in.position();
    if (!in.acceptWord(word)) {
      return false;
    }
    boolean found = !in.endsLine() && in.seesName();
    in.moveTo(before);
    return found;
  }

  /** Takes the end of the block that began at the given place, if it comes next. */
  private boolean ends(String block, int begin) {
    if (in.peek() == Cursor.END) {
      throw new TextFault(
          begin, "This block never ends. If the file is whole, add 'end " + block + "' after it");
    }
    if (!seesKeyword("end") && (block.equals("model") || !seesKeyword("begin"))) {
      return false;
    }
    if (!in.acceptWord("end") || !in.acceptWord(block)) {
      throw in.unexpected("'end " + block + "'");
    }
    return true;
  }

  /** Whether a name and a single '=' come next. */
  private boolean seesDefinition() {
    return sees(
        () -> in.seesName() && !in.name("a name").isEmpty() && in.sees("=") && !in.sees("=="));
  }

  /** Whether the two sides of a reaction come next, on this line. */
  boolean seesReaction() {
    int at = in.at();
    return sees(
        () ->
            ReactionSides.parse(in).size() > 0
                && source.lineEnd(at, in.position()) == in.position());
  }

  /** Tries a reading, and goes back. */
  private boolean sees(BooleanSupplier reading) {
    int before = in.position();
    try {
      return reading.getAsBoolean();
    } catch (TextFault somethingElse) {
      return false;
    } finally {
      in.moveTo(before);
    }
  }

  boolean endsRow() {
    return in.endsLine() || seesKeyword("end") || seesDefinition();
  }

  void skipRow() {
    while (!endsRow() && !seesKeyword("begin")) {
      in.skip();
    }
  }

  void endRow() {
    if (!in.accept(";") && !endsRow()) {
      throw in.unexpected("an operator or the end of the line");
    }
  }
}
