package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How the options that give values go together, on A′ = −A from 100. */
class SettingsTest {
  private static final double AT_ONE = 100 / Math.E;

  @TempDir Path folder;

  @BeforeEach
  void writeTheModels() throws IOException {
    Files.writeString(
        folder.resolve("decay.pepa"), "k = 1; n = 100; A = (go, k).B; B = Stop; A[n]");
    network("decay.ode", "k = 1", "A = 100\nB = 0", "A -> B , k [go]");
  }

  private Path network(String name, String parameters, String init, String reactions)
      throws IOException {
    return Files.writeString(
        folder.resolve(name),
        "begin model m\nbegin parameters\n%s\nend parameters\nbegin init\n%s\nend init\nbegin reactions\n%s\nend reactions\nend model\n"
            .formatted(parameters, init, reactions));
  }

  @ParameterizedTest
  @CsvSource({
    "decay.pepa,''",
    "decay.pepa,--lump ofl",
    "decay.pepa,--lump forward --keep A",
    "decay.ode,''",
    "decay.ode,--lump forward --keep A"
  })
  void aScaleIsOneNumberAndIsOfTheRatesOfTheFile(String name, String lumping) {
    Path file = folder.resolve(name);
    String slope = " --sensitivity scale(go) " + lumping;
    Run swept = Run.ok("sweep ? --until 1 --vary scale(go)=0,1,2 --set scale(go)=5" + slope, file);
    assertThat(swept.column("d(A)/d(scale(go))"))
        .containsExactly(new double[] {-100, -AT_ONE, -AT_ONE / Math.E}, within(1e-4));
    assertThat(swept.err()).contains("--set scale(go) has no effect");

    Run set = Run.ok("solve ? --until 1 --step 1 --set scale(go)=2" + slope, file);
    assertThat(set.column("d(A)/d(scale(go))")[1]).isCloseTo(-AT_ONE / Math.E, within(1e-4));

    Run resumed =
        Run.ok("solve ? --until 2 --step 2 --set scale(go)=0 --at 1:scale(go)=1" + slope, file);
    assertThat(resumed.column("A")[1]).isCloseTo(AT_ONE, within(1e-4));
    assertThat(resumed.column("d(A)/d(scale(go))")[1]).isCloseTo(-AT_ONE, within(1e-4));
    assertThat(resumed.err()).doesNotContain("warning");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"decay.pepa;rate(go,A)", "decay.ode;reaction(A->B)"})
  void aScaleMultipliesARateWhicheverOptionGivesIt(String name, String rate) {
    Path file = folder.resolve(name);
    String options = " ? --until 1 --set scale(go)=4 ";
    assertThat(Run.ok("sweep" + options + "--vary " + rate + "=0.25", file).out())
        .contains(",36.7879");
    assertThat(Run.ok("solve" + options + "--at 0:" + rate + "=0.25", file).column("A")[100])
        .isCloseTo(AT_ONE, within(1e-4));
    assertThat(
            Run.ok(
                    "solve" + options + "--step 1 --set " + rate + "=0.25 --sensitivity " + rate,
                    file)
                .out())
        .contains(",-147.15");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ofl --epsilon 5% --bounds",
        "ofl --epsilon 5% --order 1 --estimate",
        "ofl --epsilon 5% --members --bounds",
        "ofl --max-error 1%",
        "smallest --epsilon 5% --estimate"
      })
  void aLumpingFollowsAScaleThatWasSet(String lumping) {
    String call =
        "solve ? --until 2 --step 2 --only Busy --lump " + lumping + " --at 1:scale(reply)=1 ";
    double scheduled = Run.ok(call + "--at 0:scale(reply)=0.5", Run.CLIENTS).column("Busy")[1];
    assertThat(Run.ok(call + "--set scale(reply)=0.5", Run.CLIENTS).column("Busy")[1])
        .isCloseTo(scheduled, within(0.1));
    assertThat(Run.ok(call + "--set scale(reply)=0", Run.CLIENTS).column("Busy")[1])
        .isCloseTo(
            Run.ok(call + "--at 0:scale(reply)=0", Run.CLIENTS).column("Busy")[1], within(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"decay.pepa", "decay.ode"})
  void theChainFollowsAScaleThatComesBack(String name) {
    String options = " ? --set population(A)=3 --set scale(go)=0 --at 1:scale(go)=1 ";
    Run chain =
        Run.ok("solve" + options + "--until 2 --step 2 --method chain", folder.resolve(name));
    assertThat(chain.column("A")[1]).isCloseTo(3 / Math.E, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "solve;decay.pepa;--set rate(go,A)=2 --at 1:k=3 --until 2;change of k at time 1 has no effect",
        "solve;decay.pepa;--set rate(go,A)=2 --at 1:k=3 --peak;change of k at time 1 has no effect",
        "solve;decay.ode;--at 1:reaction(go)=2 --at 2:k=3 --method simulate --runs 2;change of k at time 2",
        "passage;decay.pepa;--states B --enter 1 --until 1 --set rate(go,A)=2 --at 1:k=3;change of k at time 1",
        "solve;decay.pepa;--until 2 --at 3:k=3;it comes after the end",
        "solve;decay.pepa;--until 2 --at 0:k=3 --sensitivity k;sensitivity to k is 0: a change at time 0",
        "steady;decay.ode;--set reaction(go)=3 --sensitivity k;sensitivity to k is 0: no rate",
        "solve;decay.pepa;--set k=2 --until 2 --at 0:k=3;given to k has no effect",
        "check;decay.pepa;--set population(A)=2 --set n=3;given to n has no effect",
        "sweep;decay.ode;--until 1 --set reaction(go)=2 --vary k=1,2;given to k has no effect",
        "solve;decay.ode;--until 6 --at 5:k=-0.1;From time 5 the rate of A -> B is negative",
        "sweep;decay.ode;--until 1 --vary k=1,-1;the rate of A -> B is negative",
        "solve;decay.ode;--until 1 --set scale(go)=-1;the rate of A -> B is negative",
        "steady;decay.pepa;--measure utilisation(A,B);load(go, A, B)"
      })
  void whatIsAskedToNoPurposeIsWarnedOfOnce(
      String command, String name, String options, String warning) {
    Run run = Run.ok(command + " ? " + options, folder.resolve(name));
    assertThat(run.err()).containsOnlyOnce(warning).containsOnlyOnce("warning: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "solve;decay.pepa;--set A=100;write population(A)",
        "solve;decay.ode;--set A=100;write population(A)",
        "sweep;decay.ode;--vary go=1,2;write reaction(go)",
        "steady;decay.pepa;--sensitivity go;scale(go)",
        "solve;decay.pepa;--measure responseTime(A);only in a steady state",
        "sweep;decay.pepa;--until 1 --vary k=1,-1;at {k = -1.0}: The rate of go"
      })
  void aRefusalGivesAdviceWithoutJava(String command, String name, String options, String advice) {
    Run run = Run.of(command + " ? " + options, folder.resolve(name));
    assertThat(run.code()).isNotZero();
    assertThat(run.err()).contains(advice).doesNotContain("java.", "Exception", "()");
  }

  @Test
  void aMoveIsAShareIfEpsilonWasOne() throws IOException {
    Path slow = network("slow.ode", "k = 1e-9", "A = 1\nB = 1\nC = 0", "A -> C , k\nB -> C , 3*k");
    assertThat(Run.ok("lump ? --kind forward --keep C --epsilon 100%", slow).out())
        .contains("rates by up to 100%");
    assertThat(Run.ok("lump ? --kind forward --keep C --epsilon 100% --json", slow).out())
        .contains("\"relativeEpsilon\": ");
    assertThat(Run.ok("lump ? --kind forward --keep C --epsilon 1.1e-9", slow).out())
        .contains("rates by up to 1e-9");
  }

  @Test
  void savingALumpingWarnsOfAReactionThatItLoses() throws IOException {
    Path file =
        network(
            "switch.ode", "on = 0", "A = 1\nB = 1\nC = 0", "A -> C , 1\nB -> C , 1\nA -> C , on");
    Run run = Run.ok("lump ? --kind forward --keep C --out ?", file, folder.resolve("out.ode"));
    assertThat(run.err()).contains("does not keep what has the rate 0");
  }
}
