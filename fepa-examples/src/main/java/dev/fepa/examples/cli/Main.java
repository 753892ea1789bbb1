package dev.fepa.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import dev.fepa.examples.cli.input.WrongCall;
import dev.fepa.examples.cli.output.Terminal;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of {@code ./fepa}. */
@Command(
    name = "fepa",
    description = "Solves and lumps process models and reaction networks.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "%nExample:",
      "  ./fepa solve fepa-examples/models/clients.pepa --until 10",
      "%n./fepa COMMAND --help describes a command. The exit code is 1 for a bad model or a failed"
          + " solve, and 2 for a wrong call."
    })
public final class Main {
  private static final List<String> COMMANDS =
      List.of("check", "solve", "steady", "sweep", "passage", "fit", "lump", "convert", "paper");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Prints this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Prints the version.")
  boolean version;

  private Main() {}

  /** Runs one command, and exits with its code. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    // System.out would hide a full disk or a closed pipe.
    Terminal terminal =
        new Terminal(
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Boolean.getBoolean("fepa.progress"),
            System::nanoTime);
    System.exit(run(terminal, arguments));
  }

  static int run(Terminal terminal, String... arguments) {
    String name = arguments.length > 0 && COMMANDS.contains(arguments[0]) ? arguments[0] : "";
    try {
      execute(parser(name).parseArgs(arguments), terminal);
      terminal.finish();
      return ExitCode.OK;
    } catch (ParameterException | WrongCall e) {
      terminal.report("fepa: " + e.getMessage() + elsewhere(e));
      terminal.report("Try " + ("./fepa " + name).strip() + " --help");
      return ExitCode.USAGE;
    } catch (IOException | RuntimeException | VirtualMachineError e) {
      Failures.report(e, terminal);
      return ExitCode.SOFTWARE;
    }
  }

  private static void execute(ParseResult call, Terminal terminal) throws IOException {
    ParseResult last =
        call.hasSubcommand() && !call.isUsageHelpRequested() ? call.subcommand() : call;
    CommandSpec command = last.commandSpec();
    if (last.isUsageHelpRequested()) {
      terminal.println(command.commandLine().getUsageMessage(Ansi.OFF).stripTrailing());
    } else if (call.isVersionHelpRequested()) {
      terminal.println("fepa " + version());
    } else if (command.userObject() instanceof Subcommand subcommand) {
      subcommand.run(terminal);
    } else {
      throw new WrongCall("Name a command: " + String.join(", ", COMMANDS));
    }
  }

  /**
   * Reading a command's annotations takes time, so a known command is the only one that is read.
   */
  private static CommandLine parser(String command) {
    CommandLine parser = new CommandLine(new Main());
    for (String name : command.isEmpty() ? COMMANDS : List.of(command)) {
      parser.addSubcommand(name, subcommand(name));
    }
    return parser.setExpandAtFiles(false).setUsageHelpWidth(100);
  }

  /** Where an option belongs that this command has no use for. */
  private static String elsewhere(RuntimeException fault) {
    if (!(fault instanceof UnmatchedArgumentException unknown) || !unknown.isUnknownOption()) {
      return "";
    }
    String option = unknown.getUnmatched().get(0).replaceFirst("=.*", "");
    List<String> commands =
        COMMANDS.stream()
            .filter(
                name ->
                    new CommandLine(subcommand(name))
                        .getCommandSpec()
                        .optionsMap()
                        .containsKey(option))
            .toList();
    return commands.isEmpty()
        ? ""
        : ". " + option + " applies only to " + String.join(", ", commands);
  }

  private static String version() throws IOException {
    return Resources.toString(Resources.getResource(Main.class, "version.txt"), UTF_8).strip();
  }

  private static Subcommand subcommand(String name) {
    return switch (name) {
      case "check" -> new CheckCommand();
      case "solve" -> new SolveCommand();
      case "steady" -> new SteadyCommand();
      case "sweep" -> new SweepCommand();
      case "passage" -> new PassageCommand();
      case "fit" -> new FitCommand();
      case "convert" -> new ConvertCommand();
      case "lump" -> new LumpCommand();
      default -> new PaperCommand();
    };
  }
}
