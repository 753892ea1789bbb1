package dev.fepa.examples.cli;

import com.google.common.base.Ascii;
import dev.fepa.examples.cli.analysis.Words;
import dev.fepa.examples.cli.input.LumpingChoice;
import dev.fepa.examples.cli.output.Decimals;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.examples.cli.output.TextTable;
import dev.fepa.internal.model.Spelling;
import dev.fepa.lump.LumpedOde;
import dev.fepa.lump.LumpedTrajectory;
import dev.fepa.lump.Partition;
import dev.fepa.ode.EstimatedTrajectory;
import dev.fepa.ode.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** What {@code lump} prints for people. Long lists are cut short. */
final class LumpSummary {
  private static final int MOST_ROWS = 12;
  private static final int LONGEST_SUM = 200;

  private static final int VALUE_DIGITS = 7;
  private static final int ERROR_DIGITS = 2;

  private final Terminal terminal;

  LumpSummary(Terminal terminal) {
    this.terminal = terminal;
  }

  /** A table with a row for each kind. */
  void compare(List<LumpedOde> found) {
    TextTable table = new TextTable("lrlll").row("kind", "ODEs", "exact", "merges", "keeps");
    table.row(
        "none", String.valueOf(found.get(0).originalDimension()), "yes", "nothing", "every state");
    for (LumpedOde lumped : found) {
      LumpingChoice kind = LumpingChoice.of(lumped);
      table.row(
          kind.toString(),
          String.valueOf(lumped.getDimension()),
          lumped.isExact() ? "yes" : "no",
          kind.merges,
          kind.keeps);
    }
    table.print(terminal);
    terminal.say("");
  }

  /** The reduction, and the blocks that have more than one member. */
  void describe(LumpedOde lumped, boolean isRelative) {
    LumpingChoice kind = LumpingChoice.of(lumped);
    if (kind == LumpingChoice.LINEAR) {
      describeLinear(lumped);
      return;
    }
    Partition partition = lumped.partition();
    List<List<String>> blocks =
        kind.mergesAtoms() ? partition.atomBlocks() : partition.stateBlocks();
    List<List<String>> merged = blocks.stream().filter(block -> block.size() > 1).toList();
    if (merged.isEmpty()) {
      terminal.say("Nothing lumps.");
      return;
    }
    terminal.say(Words.reduction(lumped, isRelative) + ". It merges:");
    for (List<String> block : firstRows(merged)) {
      String size = Spelling.count(block.size(), kind.mergesAtoms() ? "atom" : "state");
      terminal.say("  " + size + ": " + Words.abridged(block));
    }
    sayOmitted(merged, "block", "--json lists them all");
  }

  private void describeLinear(LumpedOde lumped) {
    if (lumped.getDimension() == lumped.originalDimension()) {
      terminal.say("Nothing lumps.");
      return;
    }
    terminal.say(Words.reduction(lumped, false) + ". Its variables are:");
    List<String> sums = new ArrayList<>();
    List<String> alone = new ArrayList<>();
    lumped
        .definitions()
        .forEach(
            (name, sum) -> {
              if (name.equals(sum)) {
                alone.add(name);
              } else {
                sums.add(name + " = " + sum);
              }
            });
    if (!alone.isEmpty()) {
      terminal.say("  " + alone.size() + " species: " + Words.abridged(alone));
    }
    for (String sum : firstRows(sums)) {
      terminal.say("  " + Ascii.truncate(sum, LONGEST_SUM, " ..."));
    }
    sayOmitted(sums, "sum", "--json lists them all");
  }

  void adviseLinear(int size) {
    terminal.say("With --kind linear, whose sums may overlap, the ODEs fall to " + size + ".");
  }

  /** The smaller sizes that a larger ε would give, from the size at each ε. */
  void advise(LumpedOde lumped, int reached, SortedMap<Double, Integer> sizes) {
    List<String> steps = new ArrayList<>();
    sizes.forEach(
        (share, size) -> {
          if (size < reached) {
            steps.add(size + " at " + Decimals.rounded(100 * share, ERROR_DIGITS) + "%");
          }
        });
    if (!steps.isEmpty()) {
      terminal.say(
          "With --epsilon, the ODEs of "
              + LumpingChoice.of(lumped)
              + " fall to "
              + String.join(", ", steps)
              + ".");
    } else {
      terminal.say("No --epsilon up to 50% makes " + LumpingChoice.of(lumped) + " smaller.");
    }
  }

  /** The values at the end with their errors. */
  void solve(LumpedOde lumped, SolveOptions options) {
    List<String> columns = lumped.columns();
    SolveOptions shown = options.only(firstRows(columns));
    LumpedTrajectory bounded = lumped.hasGuarantee() ? lumped.guarantee(shown, List.of()) : null;
    EstimatedTrajectory trajectory = bounded != null ? bounded : lumped.solve(shown);
    terminal.say("");
    table(lumped, trajectory, bounded, options.end()).print(terminal);
    sayOmitted(columns, "column", "solve prints them all");
    terminal.say("");
    trajectory.warnings().forEach(terminal::warn);
    if (bounded != null) {
      Words.guarantee(lumped, bounded).forEach(sentence -> terminal.say(sentence + "."));
      sayTheorem(lumped, bounded, options.end());
    } else {
      terminal.say(
          (lumped.isExact() ? "There is no lumping error. " : "")
              + "The errors are estimated, not guaranteed.");
    }
  }

  /** The estimate comes first where it is all there is, or says much more than the guarantee. */
  private static TextTable table(
      LumpedOde lumped,
      EstimatedTrajectory trajectory,
      @Nullable LumpedTrajectory bounded,
      double end) {
    boolean estimates = bounded == null || Words.isFarWider(bounded);
    List<String> header = new ArrayList<>(List.of("column", "at t = " + Decimals.exact(end)));
    header.addAll(estimates ? List.of("estimated error") : List.of());
    header.addAll(bounded != null ? List.of("error at most", "of population") : List.of());
    TextTable table = new TextTable("l" + "r".repeat(header.size() - 1)).row(header);
    Map<String, List<String>> sums = lumped.sums();
    for (String column : trajectory.columns()) {
      double value = trajectory.last(column);
      String printed = Decimals.rounded(value, VALUE_DIGITS);
      List<String> row =
          new ArrayList<>(
              List.of(Words.sum(column, sums.getOrDefault(column, List.of()).size()), printed));
      if (estimates) {
        row.add(
            Decimals.rounded(
                Decimals.errorAsPrinted(value, printed, trajectory.estimatedError(column, end)),
                ERROR_DIGITS));
      }
      if (bounded != null) {
        double error = Decimals.errorAsPrinted(value, printed, bounded.error(column, end));
        double population = bounded.population(column);
        row.add(Decimals.roundedUp(error, ERROR_DIGITS));
        row.add(population == 0 ? "" : Words.percent(error / population));
      }
      table.row(row);
    }
    return table;
  }

  /** A bound above every population says nothing, so it is set in brackets. */
  private void sayTheorem(LumpedOde lumped, LumpedTrajectory trajectory, double end) {
    if (lumped.isExact() || lumped.order() > 0) {
      return;
    }
    double log10 = lumped.theoremBound(end).log10();
    double population =
        trajectory.columns().stream().mapToDouble(trajectory::population).max().orElse(0);
    String sentence =
        "The paper's theorem bounds the lumping's error until t = "
            + Decimals.exact(end)
            + " by "
            + powerOfTen(log10);
    terminal.say(
        log10 < Math.log10(population)
            ? sentence + "."
            : "(" + sentence + ", which is more than the population.)");
  }

  private static String powerOfTen(double log10) {
    return Math.abs(log10) < 100 || Double.isInfinite(log10)
        ? Decimals.roundedUp(Math.pow(10, log10), ERROR_DIGITS)
        : "10^" + Decimals.roundedUp(Math.ceil(log10), VALUE_DIGITS);
  }

  private static <T> List<T> firstRows(List<T> rows) {
    return rows.subList(0, Math.min(rows.size(), MOST_ROWS));
  }

  private void sayOmitted(List<?> rows, String noun, String remedy) {
    if (rows.size() > MOST_ROWS) {
      terminal.say(
          "  and " + Spelling.count(rows.size() - MOST_ROWS, "more " + noun) + "; " + remedy);
    }
  }
}
