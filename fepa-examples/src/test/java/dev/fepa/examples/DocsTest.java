package dev.fepa.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fepa.examples.cli.PageRunner;
import dev.fepa.examples.plot.Plot;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The code and the commands in the manual run and give what it shows, and its links lead somewhere.
 * To be quick, one call of the compiler and one JVM serve all pages.
 */
class DocsTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Path README = ROOT.resolve("README.md");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)]*))?\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");
  private static final String IMPORTS =
      """
      import dev.fepa.*; import dev.fepa.io.*; import dev.fepa.ode.*; import dev.fepa.lump.*;
      import java.nio.file.*; import java.util.*;
      """;

  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?([eE]-?\\d+)?");
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final String PROMPT = "$ ./fepa ";

  @TempDir static Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
      return files.filter(file -> file.toString().endsWith(".md")).sorted().toList();
    }
  }

  static List<Path> pagesWithCode() throws IOException {
    return Stream.concat(Stream.of(README), pages().stream())
        .filter(page -> !blocks(page, "java").isEmpty() || !commands(page).isEmpty())
        .toList();
  }

  @BeforeAll
  static void runAllPages() throws Exception {
    Path models = Files.createDirectories(folder.resolve("fepa-examples/models"));
    try (Stream<Path> files = Files.list(Path.of("models"))) {
      for (Path file : files.toList()) {
        Files.copy(file, models.resolve(file.getFileName()));
      }
    }
    List<String> names = new ArrayList<>();
    for (Path page : pagesWithCode()) {
      String name = className(page);
      names.add(name);
      Files.writeString(folder.resolve(name + ".java"), program(page));
      Files.write(folder.resolve(name + ".sh"), commands(page));
    }
    compile(names);
    run(names);
  }

  /**
   * A page with imports of its own is one to follow step by step, so it shows all that it prints.
   */
  @ParameterizedTest
  @MethodSource("pagesWithCode")
  void codeRunsAndPrintsWhatThePageShows(Path page) throws IOException {
    assumeItCanRun(page);
    Path failure = folder.resolve(className(page) + ".failure");
    assertThat(Files.exists(failure) ? Files.readString(failure) : "").isEmpty();
    String printed = Files.readString(folder.resolve(className(page) + ".out"));
    assertThat(printed).doesNotContain("NaN");

    if (standsAlone(page)) {
      assertAlike(
          printed, String.join("", blocks(page, "text")), DocsTest::lastDigitOrSolversError);
    }
    assertAlike(
        Files.readString(folder.resolve(className(page) + ".console")),
        consoleLines(page)
            .filter(line -> !line.startsWith(PROMPT))
            .collect(Collectors.joining("\n")),
        DocsTest::lastDigitOrSolversError);
  }

  @ParameterizedTest
  @MethodSource("pagesWithCode")
  void theResultsInCommentsAreRightToTheDigitsShown(Path page) throws IOException {
    assumeItCanRun(page);
    CommentedResults results = results(page);
    List<Executable> checks = new ArrayList<>();
    for (int i = 0; i < results.shown().size(); i++) {
      String shown = results.shown().get(i);
      String recorded = results.recorded(folder, i);
      checks.add(() -> assertAlike(recorded, shown, value -> value.ulp().doubleValue() / 2));
    }
    assertAll(page.getFileName().toString(), checks);
  }

  @Test
  void resultsAreToldFromRemarks() throws IOException {
    String code =
        """
        System.out.println(a);   // NO [Web, App]
        System.out.println(b);   // about 0.05
        System.out.println(c);   // the sum over 100 classes
        System.out.println(d);
        // {0.0=202, 0.001=70}
        double e = f(1)
            .g();                // 0.15, to rounding
        h();                     // [10, 8]: the last changes fastest
        i();                     // min(9, 2 · 4) = 8
        Model j = k();           // 300 states
        // 400
        """;
    assertThat(new CommentedResults("page", code).shown())
        .containsExactly("NO [Web, App]", "0.05", "{0.0=202, 0.001=70}", "0.15", "[10, 8]", "8");
    int inTheManual = pagesWithCode().stream().mapToInt(page -> results(page).shown().size()).sum();
    assertThat(inTheManual).isGreaterThanOrEqualTo(41);
  }

  private static void assumeItCanRun(Path page) throws IOException {
    String text = Files.readString(page);
    assumeTrue(Plot.canDraw() || !text.matches("(?s).*(Plot\\.|--plot).*"), "Java finds no font");
  }

  /** Printed numbers may differ by one in the last digit shown, or by 1e-5 of their size. */
  private static double lastDigitOrSolversError(BigDecimal value) {
    double digit = value.scale() == 0 ? 0 : value.ulp().doubleValue();
    return 1.5 * digit + 1e-5 * value.doubleValue();
  }

  private static void assertAlike(
      String printed, String shown, ToDoubleFunction<BigDecimal> tolerance) {
    assertThat(NUMBER.matcher(printed).replaceAll("#"))
        .as(printed)
        .isEqualToIgnoringWhitespace(NUMBER.matcher(shown).replaceAll("#"));
    Iterator<MatchResult> numbers = NUMBER.matcher(printed).results().iterator();
    for (MatchResult number : NUMBER.matcher(shown).results().toList()) {
      BigDecimal value = new BigDecimal(number.group());
      assertThat(Double.parseDouble(numbers.next().group()))
          .as(printed)
          .isCloseTo(value.doubleValue(), within(tolerance.applyAsDouble(value)));
    }
  }

  @Test
  void linksLeadToFilesAndHeadings() throws IOException {
    for (Path page : Stream.concat(pages().stream(), Stream.of(README)).toList()) {
      String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`]*`", "");
      for (MatchResult link : LINK.matcher(prose).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).exists();
        if (link.group(2) != null) {
          assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
        }
      }
    }
  }

  @Test
  void aReadmeListsEveryPage() throws IOException {
    for (Path page : pages()) {
      Path beside = page.resolveSibling("README.md");
      Path index = Files.exists(beside) && !beside.equals(page) ? beside : README;
      String link = index.resolveSibling("").relativize(page).toString();
      assertThat(Files.readString(index))
          .contains("(" + link.replace(File.separatorChar, '/') + ")");
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return HEADING
        .matcher(Files.readString(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(title -> title.replaceAll("(?U)[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static List<String> blocks(Path page, String language) {
    try {
      return Pattern.compile("(?ms)^```" + language + "\\R(.*?)^```")
          .matcher(Files.readString(page))
          .results()
          .map(block -> block.group(1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean standsAlone(Path page) {
    return blocks(page, "java").stream()
        .anyMatch(code -> code.matches("(?s)import dev.fepa.[*A-Z].*"));
  }

  private static Stream<String> consoleLines(Path page) {
    return String.join("", blocks(page, "console")).replaceAll("\\\\\\R", "").lines();
  }

  private static List<String> commands(Path page) {
    return consoleLines(page)
        .filter(line -> line.startsWith(PROMPT))
        .map(line -> line.substring(PROMPT.length()))
        .toList();
  }

  private static String className(Path page) {
    Matcher declared =
        Pattern.compile("public class (\\w+)").matcher(String.join("", blocks(page, "java")));
    return declared.find()
        ? declared.group(1)
        : ROOT.relativize(page).toString().replaceAll("\\W", "_");
  }

  private static CommentedResults results(Path page) {
    return new CommentedResults(className(page), String.join("", blocks(page, "java")));
  }

  /** Unless they declare a class, the blocks of a page, in order, are the body of one program. */
  private static String program(Path page) {
    String code = results(page).recordingCode();
    if (code.contains("public class ")) {
      return code;
    }
    var lines =
        code.lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    return "%s%s\npublic class %s { public static void main(String[] args) throws Exception {\n%s\n}}"
        .formatted(
            standsAlone(page) ? "" : IMPORTS, lines.get(true), className(page), lines.get(false));
  }

  private static void compile(List<String> names) {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", CLASS_PATH));
    names.forEach(name -> arguments.add(folder.resolve(name + ".java").toString()));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, arguments.toArray(String[]::new));
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
  }

  private static void run(List<String> names) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Dfile.encoding=UTF-8",
                "-Djava.awt.headless=true",
                "-Duser.language=en",
                "-cp",
                CLASS_PATH + File.pathSeparator + folder,
                PageRunner.class.getName()));
    command.addAll(names);
    Path log = folder.resolve("log.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("the pages end").isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(log)).isZero();
  }
}
