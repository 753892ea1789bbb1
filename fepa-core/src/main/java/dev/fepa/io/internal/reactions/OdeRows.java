package dev.fepa.io.internal.reactions;

import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.TextFault;
import dev.fepa.internal.reaction.ReactionSides;
import dev.fepa.io.internal.Source;
import java.util.function.BooleanSupplier;

/** Finds where the rows and blocks of an {@code .ode} file end, for several may share a line. */
final class OdeRows {
  private final Source source;
  private final Cursor in;

  OdeRows(Source source, Cursor in) {
    this.source = source;
    this.in = in;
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
  boolean ends(String block, int begin) {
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
  boolean seesDefinition() {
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
