package dev.fepa.examples.cli;

import dev.fepa.Model;
import dev.fepa.examples.cli.output.Decimals;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.examples.cli.output.TextTable;
import dev.fepa.lump.LumpedSystem;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.lump.Partition;
import dev.fepa.ode.SolveOptions;
import java.util.List;
import java.util.Map;

/** What {@code lump} prints for people. Long lists are cut short. */
final class LumpSummary {
  private static final int MOST_ROWS = 12;
  private static final int MOST_NAMES = 6;
  private static final int VALUE_DIGITS = 7;
  private static final int ERROR_DIGITS = 2;

  private final Terminal terminal;

  LumpSummary(Terminal terminal) {
    this.terminal = terminal;
  }

  /** A table with a row for each kind. */
  void compare(Model model, Map<LumpingChoice, LumpedSystem> found) {
    TextTable table = new TextTable("lrlll").row("kind", "ODEs", "exact", "merges", "keeps");
    table.row("none", String.valueOf(model.states().size()), "yes", "nothing", "every state");
    found.forEach(
        (kind, lumped) ->
            table.row(
                kind.toString(),
                String.valueOf(lumped.getDimension()),
                lumped.isExact() ? "yes" : "no",
                kind.merges,
                kind.keeps));
    table.print(terminal);
    terminal.say("");
  }

  /** The reduction, and the blocks that have more than one member. */
  void describe(LumpingChoice kind, LumpedSystem lumped) {
    Partition partition = lumped.partition();
    List<List<String>> blocks =
        kind.mergesAtoms() ? partition.atomBlocks() : partition.stateBlocks();
    List<List<String>> merged = blocks.stream().filter(block -> block.size() > 1).toList();
    if (merged.isEmpty()) {
      terminal.say("Nothing lumps. With efl and ofl, --epsilon lets rates differ.");
      return;
    }
    terminal.say(Words.reduction(kind, lumped) + ". It merges:");
    for (List<String> block : firstRows(merged)) {
      String size = Words.count(block.size(), kind.mergesAtoms() ? "atom" : "state");
      terminal.say("  " + size + ": " + abridged(block));
    }
    sayOmitted(merged, "block", "--json lists them all");
  }

  /** The values at the end with their guaranteed errors, and the theorem's bound. */
  void solve(LumpedSystem lumped, SolveOptions options) {
    List<List<String>> columns = lumped.partition().columnBlocks();
    List<List<String>> shown = firstRows(columns);
    LumpedTrajectory trajectory =
        lumped.solve(options.only(shown.stream().map(block -> block.get(0)).toList()));
    String end = Decimals.exact(options.end());
    TextTable table =
        new TextTable("lrrr").row("column", "at t = " + end, "error at most", "of population");
    for (List<String> block : shown) {
      table.row(result(block, trajectory));
    }
    terminal.say("");
    table.print(terminal);
    sayOmitted(columns, "column", "solve prints them all");
    terminal.say("");
    terminal.say(Words.guarantee(trajectory) + ".");
    terminal.say(
        "The paper's theorem bounds the lumping's error until t = "
            + end
            + " by "
            + powerOfTen(lumped.theoremBound(options.end()).log10())
            + ".");
  }

  private static List<String> result(List<String> block, LumpedTrajectory trajectory) {
    String column = block.get(0);
    double value = trajectory.last(column);
    double[] errors = trajectory.errors(column);
    String printed = Decimals.rounded(value, VALUE_DIGITS);
    double error = Decimals.errorAsPrinted(value, printed, errors[errors.length - 1]);
    double population = trajectory.population(column);
    return List.of(
        block.size() == 1 ? column : column + " + " + (block.size() - 1) + " more",
        printed,
        Decimals.roundedUp(error, ERROR_DIGITS),
        population == 0 ? "" : Decimals.roundedUp(100 * error / population, ERROR_DIGITS) + "%");
  }

  private static String powerOfTen(double log10) {
    return Math.abs(log10) < 100 || Double.isInfinite(log10)
        ? Decimals.roundedUp(Math.pow(10, log10), ERROR_DIGITS)
        : "10^" + Decimals.roundedUp(Math.ceil(log10), VALUE_DIGITS);
  }

  private static String abridged(List<String> names) {
    return names.size() <= MOST_NAMES
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MOST_NAMES - 2))
            + ", ..., "
            + names.get(names.size() - 1);
  }

  private static <T> List<T> firstRows(List<T> rows) {
    return rows.subList(0, Math.min(rows.size(), MOST_ROWS));
  }

  private void sayOmitted(List<?> rows, String noun, String remedy) {
    if (rows.size() > MOST_ROWS) {
      terminal.say("  and " + Words.count(rows.size() - MOST_ROWS, "more " + noun) + "; " + remedy);
    }
  }
}
