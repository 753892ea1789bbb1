package dev.fepa.io.internal.syntax;

import dev.fepa.internal.Checks;
import dev.fepa.io.ModelFileException;
import dev.fepa.io.internal.Source;
import java.util.Set;

/** Parses the statements of a file: definitions, one system equation, and what is skipped. */
public final class FileParser {
  /** The words with which GPAnalyser's commands begin. */
  private static final Set<String> ANALYSES =
      Set.of(
          "ODEs",
          "Simulation",
          "AccurateSimulation",
          "Compare",
          "Iterate",
          "Minimise",
          "TransientIterate",
          "Distribution",
          "Probe",
          "SimProbe",
          "Count",
          "odes",
          "simulation",
          "comparison");

  private final Source source;
  private final Syntax syntax;
  private final Lexer lexer;
  private final TermParser terms;
  private int systemAt;
  private boolean hasGroups;
  private boolean isReadableWithSkips;

  /** Whether the last statement ended at a line break, with no semicolon. */
  private boolean unterminated;

  /** Whether a $ before the system equation may start it. If not, it starts what is skipped. */
  private final boolean fixesStates;

  private FileParser(Source source, boolean fixesStates) {
    this.fixesStates = fixesStates;
    this.source = source;
    syntax = new Syntax(source);
    lexer = new Lexer(source, syntax.symbols, 0, source.text.length());
    terms = new TermParser(syntax, lexer);
  }

  public static Syntax parse(Source source) {
    return new FileParser(source, true).file();
  }

  /**
   * A fixed state starts the system equation only in a file that would otherwise have no meaning.
   */
  private boolean atFixedState() {
    if (!fixesStates || syntax.system >= 0 || lexer.definesNext()) {
      return false;
    }
    if (!isReadableWithSkips) {
      try {
        new FileParser(new Source("", source.text), false).file();
        isReadableWithSkips = true;
      } catch (ModelFileException noMeaning) {
        return true;
      }
    }
    return false;
  }

  private Syntax file() {
    while (lexer.token() != Lexer.END && !atAnalysis()) {
      Checks.notInterrupted();
      statement();
    }
    if (syntax.system < 0) {
      throw source.error(
          lexer.at(),
          "The file has no system equation. End it with the processes to run, as in P[10] <a> Q");
    }
    if (lexer.token() != Lexer.END) {
      source.warn(
          lexer.at(),
          "Skipped the analyses and probes from " + lexer.symbol() + " to the end of the file");
    }
    lexer.warnOfPercentSigns();
    WorkbenchRates.adopt(syntax, lexer.percentComments);
    return syntax;
  }

  /** Any other text after the system equation is an error, since an operator may be missing. */
  private boolean atAnalysis() {
    if (lexer.token() != Lexer.NAME || lexer.peek() == '=' || syntax.isDefined(lexer.symbol())) {
      return false;
    }
    boolean isKnown = ANALYSES.contains(lexer.symbol().name);
    return lexer.peek() == '(' ? isKnown || hasGroups : isKnown && syntax.system >= 0;
  }

  private void statement() {
    if (lexer.accept(';')) {
      unterminated = false;
    } else if (lexer.token() == '$' && !atFixedState()) {
      source.warn(lexer.at(), "Skipped this $ definition, which only GPAnalyser's analyses use");
      lexer.skipStatement();
    } else if (lexer.accept('#') || (lexer.token() == Lexer.NAME && lexer.peek() == '=')) {
      definition();
    } else {
      systemEquation();
    }
  }

  private void definition() {
    int at = lexer.at();
    Symbol name = lexer.expectName("the name of a process after '#'");
    lexer.expect('=', "'='");
    int body = terms.definition();
    syntax.define(name, at, body);
    unterminated = !lexer.accept(';');
    if (unterminated && isNumeric(body)) {
      lexer.refusePercentSign();
    }
    if (unterminated && lexer.token() != Lexer.END && !lexer.startsLine()) {
      throw lexer.unexpected("an operator, or ';' to end the definition of " + name);
    }
  }

  /** Whether the term may be a number. Names are not yet resolved. */
  private boolean isNumeric(int root) {
    NodeKind head = syntax.kind(syntax.firstSummand(root));
    return head.isArithmetic() || head == NodeKind.NAME;
  }

  private void systemEquation() {
    if (syntax.system >= 0) {
      throw lexer.unexpected(
          "an operator or the end of the system equation that starts on line "
              + source.line(systemAt));
    }
    systemAt = lexer.at();
    int first = syntax.size();
    syntax.system = terms.system();
    if (unterminated && syntax.kind(syntax.firstSummand(syntax.system)) == NodeKind.PREFIX) {
      throw source.error(systemAt, "This prefix belongs to no definition. Put '+' before it");
    }
    if (lexer.token() == Lexer.NAME
        && !lexer.startsLine()
        && !ANALYSES.contains(lexer.symbol().name)) {
      throw lexer.unexpected("'=', an operator or the end of the line");
    }
    for (int node = first; node <= syntax.system; node++) {
      hasGroups |= syntax.kind(node) == NodeKind.GROUP;
    }
  }
}
