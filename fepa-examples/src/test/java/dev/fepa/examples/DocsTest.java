package dev.fepa.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The code in the docs compiles and runs, and their links lead somewhere. */
class DocsTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Path README = ROOT.resolve("README.md");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]+)[^)]*\\)");
  private static final String IMPORTS =
      """
      import dev.fepa.*; import dev.fepa.io.*; import dev.fepa.ode.*; import dev.fepa.lump.*;
      import java.nio.file.*; import java.util.*;
      """;

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
      return files.filter(file -> file.toString().endsWith(".md")).sorted().toList();
    }
  }

  static Stream<Path> pagesWithCode() throws IOException {
    return pages().stream().filter(page -> !blocks(page, "java").isEmpty());
  }

  @Test
  void readmeProgramPrintsWhatTheReadmeShows() throws Exception {
    String output = run("Servers", blocks(README, "java").get(0));

    assertThat(output.lines().toList()).isEqualTo(blocks(README, "text").get(0).lines().toList());
  }

  /** The blocks of a page, in order, are the body of one program. */
  @ParameterizedTest
  @MethodSource("pagesWithCode")
  void codeRuns(Path page) throws Exception {
    var lines =
        String.join("", blocks(page, "java"))
            .lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    String source =
        "%s%s\npublic class Page { public static void main(String[] args) throws Exception {\n%s\n}}"
            .formatted(IMPORTS, lines.get(true), lines.get(false));

    assertThat(run("Page", source)).doesNotContain("NaN");
  }

  @Test
  void linksLeadToFilesAndTheReadmeListsEveryPage() throws IOException {
    for (Path page : Stream.concat(pages().stream(), Stream.of(README)).toList()) {
      String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`]*`", "");
      LINK.matcher(prose)
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
    for (Path page : pages()) {
      assertThat(Files.readString(README)).contains("(docs/" + page.getFileName() + ")");
    }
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

  /** Compiles a program, runs it in the empty folder, and returns what it printed. */
  private String run(String name, String source) throws Exception {
    Path file = Files.writeString(folder.resolve(name + ".java"), source);
    String classPath = System.getProperty("java.class.path");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                classPath,
                file.toString());
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();

    Path output = folder.resolve("output.txt");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Dfile.encoding=UTF-8",
                "-Djava.awt.headless=true",
                "-Duser.language=en",
                "-cp",
                classPath + File.pathSeparator + folder,
                name)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("the program ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    String printed = Files.readString(output);
    assertThat(process.exitValue()).as(printed).isZero();
    return printed;
  }
}
