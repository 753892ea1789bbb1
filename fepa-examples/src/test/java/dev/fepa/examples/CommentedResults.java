package dev.fepa.examples;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The results that a page's code shows in its comments, and that code rewritten to record the true
 * ones.
 *
 * <p>A comment beside or below a {@code println} is its result, unless it starts with "the". One
 * beside another statement is its value if it is a number, a list or a map, or ends in "= number".
 * A result may follow "about", and a remark may follow it after a colon or a comma. The values of a
 * statement that runs several times are divided by commas.
 */
public final class CommentedResults {
  private static final Pattern COMMENTED =
      Pattern.compile("(?m)^ *(\\w.*?(?:\\R +\\..*?)*);( *\\R? *)// (?:about )?(.*)$");
  private static final Pattern PRINT = Pattern.compile("(?s)System\\.out\\.println\\((.*)\\)");
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(?s)(?:[\\w.<>\\[\\], ]+ )?(\\w+) = .*");
  private static final Pattern VALUE =
      Pattern.compile("(?:.* = )?(-?\\d[\\d.e-]*|\\[.*]|\\{.*})(?:[:,] [a-z].*)?");

  private final String page;
  private final String code;
  private final List<String> shown = new ArrayList<>();

  CommentedResults(String page, String code) {
    this.page = page;
    this.code =
        COMMENTED.matcher(code).replaceAll(match -> Matcher.quoteReplacement(rewrite(match)));
  }

  String recordingCode() {
    return code;
  }

  List<String> shown() {
    return shown;
  }

  /** What the statement with this index gave when the code ran in that folder. */
  String recorded(Path folder, int index) throws IOException {
    Path file = folder.resolve(fileName(index));
    return Files.exists(file) ? String.join(", ", Files.readAllLines(file)) : "(it never ran)";
  }

  /** The rewritten code calls this. */
  public static <T> T record(String file, T value) {
    try {
      Files.writeString(Path.of(file), value + "\n", CREATE, APPEND);
      return value;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String rewrite(MatchResult match) {
    String statement = match.group(1);
    boolean beside = !match.group(2).contains("\n");
    String comment = match.group(3).strip();
    Matcher print = PRINT.matcher(statement);
    Matcher value = VALUE.matcher(comment);
    if (print.matches() && !comment.startsWith("the ")) {
      String result = value.matches() ? value.group(1) : comment;
      return "System.out.println(" + recording(print.group(1), result) + ");";
    }
    if (!beside || !value.matches()) {
      return match.group();
    }
    Matcher assignment = ASSIGNMENT.matcher(statement);
    return assignment.matches()
        ? statement + "; " + recording(assignment.group(1), value.group(1)) + ";"
        : recording(statement, value.group(1)) + ";";
  }

  private String recording(String expression, String result) {
    String file = fileName(shown.size());
    shown.add(result);
    return "%s.record(\"%s\", %s)".formatted(CommentedResults.class.getName(), file, expression);
  }

  private String fileName(int index) {
    return page + "." + index + ".result";
  }
}
