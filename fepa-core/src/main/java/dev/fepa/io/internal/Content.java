package dev.fepa.io.internal;

import dev.fepa.internal.formula.Cursor;
import dev.fepa.internal.formula.TextFault;
import dev.fepa.io.ModelFileException;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What kind of file a text is, whatever its name. */
public enum Content {
  PEPA("This is no reaction network: it has no 'begin' block. Read a PEPA model with ModelFile"),
  NET("This is a BioNetGen network, not a PEPA model. Read it with NetworkFile"),
  ODE("This is an ERODE network, not a PEPA model. Read it with NetworkFile"),
  BNGL(
      "This is a BNGL model, whose rules Fepa does not expand. Run generate_network() on it in"
          + " BioNetGen, and read the .net file that it writes"),
  SBML("This is SBML or other XML, not a PEPA model. Read SBML with NetworkFile");

  private static final Set<String> OF_ERODE = Set.of("init", "views", "partition", "ode");
  private static final Set<String> OF_RULES = Set.of("seed", "reaction");
  private static final Set<String> OF_BIONETGEN =
      Set.of("species", "molecule", "observables", "functions", "compartments", "groups");

  /** A setting of ERODE or an action of BioNetGen, which may come before the first block. */
  private static final Pattern PREAMBLE = Pattern.compile("\\w++\\s*+(=[^;(]*+|\\(.*+)");

  private final String refusal;

  Content(String refusal) {
    this.refusal = refusal;
  }

  /** What a reader of other kinds says to this one. */
  public ModelFileException refusal(Source source) {
    return source.error(0, source.text.isBlank() ? "The file is empty" : refusal);
  }

  /** Reads no further than the first definition or reaction. What is nothing else is PEPA. */
  public static Content of(Source source) {
    String text = source.text;
    Cursor in = new Cursor(text, 0, text.length(), "");
    Content guess = PEPA;
    boolean bioNetGen = false;
    try {
      if (in.sees("<")) {
        return SBML;
      }
      for (String line = nextLine(in, source); !line.isEmpty(); line = nextLine(in, source)) {
        String block = block(line);
        if (block.isEmpty()) {
          if (guess == PEPA && line.contains("=") && !PREAMBLE.matcher(line).matches()) {
            return PEPA;
          }
        } else if (OF_ERODE.contains(block)) {
          return ODE;
        } else if (block.equals("reactions")) {
          if (line.contains("->") || nextLine(in, source).contains("->")) {
            return bioNetGen ? BNGL : ODE;
          }
          return guess == ODE ? ODE : NET;
        } else if (OF_RULES.contains(block) || OF_BIONETGEN.contains(block)) {
          bioNetGen = true;
          guess = guess == BNGL || OF_RULES.contains(block) ? BNGL : NET;
        } else if (guess == PEPA) {
          guess = block.equals("model") ? ODE : NET;
        }
      }
    } catch (TextFault unclosedComment) {
      // The reader of whatever it seemed to be so far will report it.
    }
    return guess;
  }

  /**
   * The next line that is no comment in any of the formats, up to a '#'. At the end it is empty.
   */
  private static String nextLine(Cursor in, Source source) {
    while (in.peek() == '#' || in.peek() == '%') {
      in.moveTo(source.lineEnd(in.at(), source.text.length()));
    }
    int start = in.at();
    in.moveTo(source.lineEnd(start, source.text.length()));
    String line = source.text.substring(start, in.position());
    return line.contains("#") ? line.substring(0, line.indexOf('#')) : line;
  }

  /** The first word of the name of the block that the line begins, or else the empty text. */
  private static String block(String line) {
    Cursor in = new Cursor(line, 0, line.length(), "");
    return in.acceptWord("begin") && in.seesName()
        ? in.name("a name").toLowerCase(Locale.ROOT)
        : "";
  }
}
