package dev.fepa.io.internal.reactions;

import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.TextFault;
import dev.fepa.io.internal.Source;
import java.util.function.ObjIntConsumer;

/**
 * Reads what surrounds the blocks of an {@code .ode} file: its settings, its name and its commands.
 */
record OdeOutline(Source source, Cursor in, OdeRows rows, NetworkDraft draft) {
  /** Hands each block, by its name and place, to a reader of its rows. */
  void read(ObjIntConsumer<String> block) {
    while (rows.seesDefinition()) {
      int at = in.at();
      source.warn(at, "The setting " + Source.shown(in.name("a setting")) + " is skipped");
      rows.skipRow();
    }
    int start = in.at();
    boolean enclosed = in.acceptWord("begin") && in.acceptWord("model");
    if (!enclosed) {
      in.moveTo(start);
    }
    while (enclosed && !in.endsLine() && !rows.seesKeyword("begin")) {
      if (in.sees("(") || in.sees("=")) {
        source.warn(in.at(), "This is taken as part of the model's name, and is skipped");
      }
      in.skip();
    }
    while (enclosed ? !rows.ends("model", start) : in.peek() != Cursor.END) {
      int at = in.at();
      if (in.acceptWord("begin")) {
        block.accept(in.name("the name of a block"), at);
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
      if (in.peek() == Cursor.END || rows.seesKeyword("begin")) {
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
}
