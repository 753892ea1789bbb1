package dev.fepa.internal;

import dev.fepa.Model;

/** Writes a model as the text of a PEPA file. */
public final class PepaText {
  private PepaText() {}

  public static String of(Model model) {
    StringBuilder text = new StringBuilder();
    String system =
        Walks.fold(
            model,
            atom -> {
              text.append(atom.transitions()).append('\n');
              return atom.name() + java.util.Arrays.toString(atom.graph().initial);
            },
            (node, left, right) ->
                "(" + left + " <" + String.join(", ", node.sharedActions()) + "> " + right + ")");
    return text + system;
  }
}
