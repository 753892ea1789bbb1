package dev.fepa.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import java.io.File;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlatformsTest {
  private static final String PROGRAM =
      """
      package app;

      public class App {
        public static void main(String[] args) {
          var min = dev.fepa.Synchronisation.MIN;
          var model = dev.fepa.io.ModelFile.parse("P = (a, 1).Q; Q = (b, 3).P; P[4] || P[4]").model(min);
          org.hipparchus.ode.OrdinaryDifferentialEquation lumped = dev.fepa.lump.Lumping.exact().lump(model, min);
          double p = dev.fepa.ode.FluidOde.of(model, min).steadyState().value("P");
          System.out.print(lumped.getDimension() + " " + Math.round(p));
        }
      }
      """;

  @TempDir Path folder;

  /** The libraries' jars, which exist once Maven has packaged them. */
  private static List<Path> libraryJars() {
    List<Path> jars =
        Splitter.on(File.pathSeparator)
            .splitToStream(System.getProperty("java.class.path"))
            .map(Path::of)
            .filter(
                jar ->
                    jar.toFile()
                        .getName()
                        .matches(
                            "(fepa|hipparchus|guava|failureaccess|fastcsv|asm)-.*(?<!tests)\\.jar"))
            .toList();
    assumeTrue(jars.stream().anyMatch(jar -> jar.toFile().getName().startsWith("fepa-lump")));
    return jars;
  }

  @Test
  void anApplicationModuleNeedsToRequireOnlyTheLumper() throws Exception {
    String path =
        libraryJars().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    Path descriptor =
        Files.writeString(
            folder.resolve("module-info.java"), "module app { requires dev.fepa.lump; }");
    Path program = Files.writeString(folder.resolve("App.java"), PROGRAM);
    String classes = folder.resolve("classes").toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-p",
                    path,
                    "-d",
                    classes,
                    descriptor.toString(),
                    program.toString()))
        .isZero();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    assertThat(output(java, "-p", path + File.pathSeparator + classes, "-m", "app/app.App"))
        .endsWith("2 3");
  }

  @Test
  void internalPackagesAreExportedOnlyToFepa() {
    ModuleFinder finder = ModuleFinder.of(libraryJars().toArray(Path[]::new));
    for (String name : List.of("dev.fepa", "dev.fepa.lump")) {
      ModuleDescriptor module = finder.find(name).orElseThrow().descriptor();
      assertThat(module.exports())
          .hasSameSizeAs(module.packages())
          .allMatch(export -> export.isQualified() == export.source().contains(".internal"));
    }
  }

  @Test
  void aCheckoutForWindowsKeepsTheLineFeedsOfScripts() throws Exception {
    assumeTrue(Files.exists(Path.of("..", ".git")));
    output(
        "git",
        "-C",
        "..",
        "-c",
        "core.autocrlf=true",
        "checkout-index",
        "--prefix=" + folder + "/",
        "fepa",
        ".ci/run",
        ".mvn/jvm.config");
    for (String file : List.of("fepa", ".ci/run", ".mvn/jvm.config")) {
      assertThat(folder.resolve(file)).content(UTF_8).contains("\n").doesNotContain("\r");
    }
  }

  private static String output(String... command) throws Exception {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
