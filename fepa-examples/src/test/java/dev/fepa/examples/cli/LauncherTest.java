package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher in an empty project, with scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String BUILD =
      """
      target=fepa-examples/target
      case "$*" in *-Pbench*) target=$target/bench ;; esac
      echo building; mkdir -p $target; touch $target/fepa.jar""";

  @TempDir Path folder;
  private Path root;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void createProject() throws Exception {
    root = folder.resolve("the project");
    Files.createDirectories(root.resolve("fepa-core/src/main"));
    Files.createDirectories(root.resolve("fepa-examples/src/bench"));
    Files.createDirectories(folder.resolve("bin"));
    Files.createFile(root.resolve("pom.xml"));
    Files.createFile(root.resolve("fepa-core/pom.xml"));
    Files.copy(Path.of("..", "fepa"), root.resolve("fepa"));
    Files.createSymbolicLink(folder.resolve("link"), Path.of("the project", "fepa"));
    script("java", "printf '[%s]' \"$@\"");
    script("mvn", BUILD);
  }

  @Test
  void buildsOnlyWhenTheJarIsMissingOrStale() throws Exception {
    Run first = launch("check", "my model.pepa");
    assertThat(first.err()).contains("building");
    assertThat(first.out()).doesNotContain("building").endsWith(".cli.Main][check][my model.pepa]");
    assertThat(launch("check").err()).isEmpty();
    Files.setLastModifiedTime(
        root.resolve("fepa-examples/target/fepa.jar"), FileTime.from(Instant.EPOCH));
    assertThat(launch("check").err()).contains("building");
  }

  @Test
  void aFailedBuildRunsNothingAndLeavesNoJar() throws Exception {
    script("mvn", BUILD + "; exit 1");
    Run run = launch("check");
    assertThat(run.code()).isOne();
    assertThat(run.out()).isEmpty();
    assertThat(root.resolve("fepa-examples/target/fepa.jar")).doesNotExist();
  }

  @Test
  void everyCommandOfTheTrainingRunSucceeds() throws Exception {
    assertThat(ArchiveTrainingRun.run(Path.of("models"))).isZero();
  }

  @Test
  void onlyAShortJobGoesWithoutTheOptimisingCompiler() throws Exception {
    Files.writeString(folder.resolve("my model.pepa"), "P = (a, 1).P; P");
    String quick = "TieredStopAtLevel";
    assertThat(launch("lump", "my model.pepa").out()).contains(quick);
    assertThat(launch("lump", "my model.pepa", "--until=9").out()).doesNotContain(quick);
    assertThat(launch("solve", "my model.pepa").out()).doesNotContain(quick);
  }

  @Test
  void benchRunsTheBenchmarks() throws Exception {
    assertThat(launch("bench", "quick").out())
        .containsPattern("\\[-Dfepa.home=[^]]*/the project]")
        .endsWith("/target/bench/fepa.jar][dev.fepa.examples.bench.Benchmarks][quick]");
  }

  @Test
  void onlyBenchBuildsTheBenchmarks() throws Exception {
    Path jar = root.resolve("fepa-examples/target/bench/fepa.jar");
    assertThat(launch("check").err()).doesNotContain("bench");
    assertThat(launch("bench").err()).contains("building " + jar);
    assertThat(launch("bench").err()).isEmpty();
    Files.setLastModifiedTime(
        root.resolve("fepa-examples/src/bench"), FileTime.from(Instant.now().plusSeconds(60)));
    assertThat(launch("check").err()).isEmpty();
    assertThat(launch("bench").err()).contains("building " + jar);
  }

  @Test
  void theUsersCollectorTakesThePlaceOfOurs() throws Exception {
    environment.put("JAVA_OPTS", "-XX:+UseGCOverheadLimit");
    assertThat(launch("check").out()).contains("UseSerialGC");
    environment.put("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC");
    assertThat(launch("check").out()).doesNotContain("UseSerialGC");
  }

  @Test
  void aLocaleThatIsNotInstalledGivesWayToUtf8() throws Exception {
    script("java", "echo $LC_ALL");
    script("call", "exec bash link check \"$(printf 'mod\\303\\250le.pepa')\"");
    environment.putAll(Map.of("LC_ALL", "", "LC_CTYPE", "", "LANG", "de_DE.UTF-8"));
    script("locale", "true");
    assertThat(bash(List.of("bash", "bin/call")).out()).isBlank();
    script("locale", "echo 'Cannot set LC_CTYPE' >&2");
    assertThat(bash(List.of("bash", "bin/call")).out()).startsWith("C.UTF-8");
  }

  private void script(String name, String body) throws Exception {
    Path file = Files.writeString(folder.resolve("bin").resolve(name), "#!/bin/sh\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private Run launch(String... arguments) throws Exception {
    return bash(Lists.asList("bash", "link", arguments));
  }

  private Run bash(List<String> command) throws Exception {
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().keySet().removeIf(name -> name.contains("JAVA_"));
    builder.environment().putAll(environment);
    builder.environment().put("JAVA_HOME", folder.toString());
    builder
        .environment()
        .merge("PATH", folder.resolve("bin").toString(), (old, bin) -> bin + ":" + old);
    return new Run(builder.start().waitFor(), Files.readString(out), Files.readString(err));
  }
}
