package dev.fepa.examples.cli;

import dev.fepa.Synchronisation;
import dev.fepa.examples.cli.input.ModelOptions;
import dev.fepa.examples.cli.output.Csv;
import dev.fepa.examples.cli.output.Terminal;
import dev.fepa.examples.cli.output.TextTable;
import dev.fepa.examples.paper.Experiment;
import dev.fepa.lump.LumpingKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Runs the experiment of the paper's Section 5.",
    footer = "  ./fepa paper --plot plots")
final class PaperCommand extends Subcommand {
  @Option(names = "--csv", description = "Prints one row of CSV for each run, in place of tables.")
  boolean csv;

  @Option(
      names = "--plot",
      paramLabel = "DIR",
      description = "Draws the paper's three plots there.")
  @Nullable Path plots;

  @Override
  void run(Terminal terminal) throws IOException {
    Experiment experiment = Experiment.run(terminal);
    if (csv) {
      printCsv(experiment, terminal);
    } else {
      terminal.say("The largest error until t = 100, in per cent of the population.");
      for (Synchronisation rho : Experiment.SYNCHRONISATIONS) {
        printTable(experiment, rho, terminal);
      }
    }
    if (plots != null) {
      experiment.plot(plots);
    }
  }

  private static void printCsv(Experiment experiment, Terminal terminal) {
    Csv csv = new Csv(terminal);
    csv.header(List.of("kind", "sync", "D", "Delta", "errorPercent"));
    for (Experiment.Result run : experiment.results()) {
      csv.text(spelling(run.kind())).text(ModelOptions.spelling(run.synchronisation()));
      csv.number(run.classes()).number(run.spread()).number(run.errorPercent()).endRow();
    }
  }

  private static void printTable(Experiment experiment, Synchronisation rho, Terminal terminal) {
    List<String> header = new ArrayList<>(List.of("Delta"));
    List<double[]> columns = new ArrayList<>();
    for (int classes : Experiment.CLASSES) {
      for (LumpingKind kind : Experiment.kinds(classes)) {
        header.add(spelling(kind) + ", D = " + classes);
        columns.add(experiment.errors(kind, rho, classes));
      }
    }
    TextTable table = new TextTable("r".repeat(header.size())).row(header);
    for (int row = 0; row < Experiment.SPREADS.size(); row++) {
      List<String> cells = new ArrayList<>(List.of(fixed(Experiment.SPREADS.get(row))));
      for (double[] column : columns) {
        cells.add(fixed(column[row]));
      }
      table.row(cells);
    }
    terminal.say("\nUnder " + ModelOptions.spelling(rho) + ":");
    table.print(terminal);
  }

  private static String spelling(LumpingKind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  private static String fixed(double value) {
    return String.format(Locale.ROOT, "%.4f", value);
  }
}
