package dev.fepa.examples.cli;

import dev.fepa.examples.cli.output.Terminal;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One of the commands, whose fields picocli fills from the arguments. */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExample:%n")
abstract class Subcommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Prints this help.")
  boolean help;

  abstract void run(Terminal terminal) throws IOException;
}
