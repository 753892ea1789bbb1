package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExperimentCommandsTest {
  private static final String BUFFER =
      """
      load = 800;
      Out = (arrive, if(population(Queue) < 200, load, 0)).Queue + (lose, if(population(Queue) >= 200, load, 0)).Out;
      Queue = (serve, 3).Out;
      $Out[1]
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path network(String reactions) throws IOException {
    return file(
        "n.ode",
        """
        begin model m
         begin parameters
          k = 2
         end parameters
         begin init
          A
         end init
         begin reactions
          %s
         end reactions
        end model
        """
            .formatted(reactions));
  }

  @Test
  void dosesAndRowsAtGivenTimes() throws IOException {
    Run run =
        Run.ok("solve ? --times 3,1 --at 1:A+=10 --at 2:population(A)+=5*k", network("A -> 0 , 1"));
    assertThat(run.column("t")).containsExactly(1, 3);
    assertThat(run.column("A")).containsExactly(new double[] {10, 5.032147}, within(1e-6));
  }

  @Test
  void conditionsAndASteadyStart() throws IOException {
    assertThat(Run.ok("solve ? --times 2.5 --when A>1:k=k/4", network("0 -> A , k")).lines())
        .containsExactly("t,A", "2.5,2");
    assertThat(
            Run.ok(
                    "solve ? --times 2.5 --when ?",
                    network("0 -> A , k"),
                    "A>1 after 1:k=if(A>=2,0,k)")
                .lines())
        .endsWith("2.5,3");
    assertThat(
            Run.ok("solve ? --times 0 --from-steady --at 0:A+=1", network("0 -> A , k\nA -> 0 , 1"))
                .lines())
        .endsWith("0,3");
  }

  @Test
  void aParameterFollowsATableAsASpreadsheetSavesIt() throws IOException {
    Path table = file("day.csv", "\uFEFFLoad of a day;\r\n\r\nTime;Load\r\n1;0,5\r\n3;2,5\r\n");
    assertThat(
            Run.ok("solve ? --times 1,3,4 --follow ?", network("0 -> A , k"), "k=" + table)
                .column("A"))
        .containsExactly(new double[] {0.5, 3.5, 6}, within(1e-6));
    assertThat(
            Run.of(
                    "solve ? --follow ?",
                    network("0 -> A , k"),
                    "k=" + file("bad.csv", "t,k\n2,1\n1,1\n"))
                .err())
        .contains("bad.csv:3:1", "must rise");
  }

  @Test
  void aMeasureMayBeAFormula() throws IOException {
    Path model = file("buffer.pepa", BUFFER);
    String measures =
        " --only Queue --measure loss=throughput(lose)/(throughput(arrive)+throughput(lose)) --measure full=Queue>=200 --measure offered=load/3";
    assertThat(Run.ok("steady ?" + measures, model).column("value"))
        .containsExactly(new double[] {200, 0.25, 0.25, 800 / 3.0}, within(1e-5));
    Run run = Run.ok("solve ? --times 0.1,5 --at 4:load=1200" + measures, model);
    assertThat(run.column("loss")).containsExactly(new double[] {0, 0.5}, within(1e-7));
    assertThat(run.column("offered")[1]).isEqualTo(400);
    assertThat(Run.of("solve ? --measure x=1/Queue", model).err())
        .contains("t = 0", "the measure x divides by 0");
  }

  @Test
  void aSweepGivesPeaksOrRowsAtTimes() throws IOException {
    Path network = network("A -> 0 , 1");
    assertThat(Run.ok("sweep ? --vary k=1,3 --until 5 --peak --at 2:A=k", network).lines())
        .containsExactly("k,A,t(A)", "1,1,2", "3,3,2");
    assertThat(Run.ok("sweep ? --vary k=1,3 --times 1,2 --at 2:A=k", network).lines())
        .containsExactly("k,t,A", "1,1,0", "1,2,1", "3,1,0", "3,2,3");
  }

  @Test
  void aParameterThatEndsInAPlusWins() throws IOException {
    Path model = file("plus.pepa", "k = 1; \"k+\" = 1; P = (a, k + 10*\"k+\").P; P[1]");
    assertThat(Run.ok("solve ? --times 1 --throughput --at 1:k+=2", model).lines())
        .endsWith("1,1,21");
    assertThat(Run.ok("solve ? --times 1 --throughput --at 1:k++=2 --at 1:\"k\"+=1", model).lines())
        .endsWith("1,1,32");
  }

  /** The integral up to 10 of a parameter that follows this table. */
  private Run following(String name, String table) throws IOException {
    return Run.of(
        "solve ? --times 10 --follow ?",
        file("m.pepa", "%1$s = 1; In = (a, %1$s).Q; Q = (b, 0).In; $In".formatted(name)),
        name + "=" + file("table.csv", table.replace(' ', '\n')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          T | time,T 0,1 10,3
          T | hours,T 0,1 10,3
          k | T,k 0,1 10,3
          k | k,hours 1,0 3,10
          k | K,hours 1,0 3,10
          k | T,Time,k 20,0,1 30,10,3
          k | row,time[h],k 1,0,1 2,10,3
          """)
  void timesAreNotTakenFromAnotherRisingColumn(String name, String table) throws IOException {
    Run run = following(name, table);
    assertThat(run.column("Q")).containsExactly(new double[] {20}, within(1e-6));
    assertThat(run.err()).doesNotContain("table.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k | ,hours,k 0,0,1 1,10,3 | 1 | No column is named for the time
          k | t,time,k 0,0,1 1,10,3 | 1 | Two columns are named for the time
          T | T,v 0,1 10,3 | 1 | could have the times or the values
          T | t,u,v 0,1,1 10,3,3 | 1 | This column has the times
          k | row,hours,k 1,0,1 2,10,3 | 0 | This column is read as the times
          """)
  void doubtAboutTheTimesIsTold(String name, String table, int code, String message)
      throws IOException {
    Run run = following(name, table);
    assertThat(run.code()).isEqualTo(code);
    assertThat(run.err()).contains(message);
  }

  @Test
  void changeOfAScaleReplacesItsSettingUnderATable() throws IOException {
    Run run =
        Run.ok(
            "solve ? --times 2 --follow ? --set scale(a)=2 --at 1:scale(a)=1",
            file("m.pepa", "k = 5; In = (a, k).Q; Q = (b, 0).In; $In"),
            "k=" + file("k.csv", "t,k\n0,1\n"));
    assertThat(run.column("Q")).containsExactly(new double[] {3}, within(1e-6));
  }

  @Test
  void formulasReadWhatAProcessModelDefines() throws IOException {
    Path model =
        file(
            "m.pepa",
            """
        k = 5; room = 9; twice = 2*k; spare = room - population(Q);
        In = (a, twice).Q + (a, twice).R; Q = (b, 0).In; R = (b, 0).In;
        $In
        """);
    String table = "k=" + file("k.csv", "t,k\n0,0\n2,2\n");
    // Q = t² leaves a spare of 3 at t = 1. A lumping must keep Q apart from R to see that.
    for (String lumping : List.of("", " --lump forward")) {
      Run run =
          Run.ok(
              "solve ? --times 2 --set room=4 --follow ? --only * --measure m=twice+spare --when spare<3:scale(a)=0"
                  + lumping,
              model,
              table);
      assertThat(run.cells(0)).containsExactly("t", "In", "Q", "R", "m");
      assertThat(run.column("m")).containsExactly(new double[] {4 + 3}, within(1e-6));
    }
  }

  @Test
  void definitionThatEachAtomReadsInItsOwnWayIsNoMeasure() throws IOException {
    Path model = file("m.pepa", "f = population(Q); P = (a, 1 + f).Q; Q = (b, 1).P; P[5] || P[2]");
    assertThat(Run.of("solve ? --times 1 --measure m=f", model).err()).contains("mentions f");
  }

  @Test
  void formulaOfALumpedModelFollowsAChangedParameter() throws IOException {
    Path model =
        file("m.pepa", "k = 1; In = (a, k).Q + (a, k).R; Q = (b, 0).In; R = (b, 0).In; $In");
    Run run =
        Run.ok("solve ? --times 2 --lump forward --at 1:k=3 --measure m=k*population(Q,R)", model);
    assertThat(run.column("m")).containsExactly(new double[] {3 * (2 + 6)}, within(1e-6));
  }

  @Test
  void bandOfAFormulaReadsWhatAProcessModelDefines() throws IOException {
    Path model =
        file(
            "m.pepa",
            "room = 4; spare = room - population(Q); In = (a, 4*spare).Q; Q = (b, 1).In; $In");
    Run run = Run.ok("solve ? --times 9 --uncertain room=4..5 --measure m=spare", model);
    assertThat(run.column("low(m)")[0]).isBetween(0.79, 0.8 + 1e-8);
    assertThat(run.column("high(m)")[0]).isBetween(1.0, 1.01);
  }

  @Test
  void formulaReadsOnlyTheParametersThatAllClassesShare() throws IOException {
    Path model = file("m.pepa", "k = 1; twice = 2*k; n = 4; P = (a, twice).Q; Q = (b, 1).P; P[n]");
    String classes = "P=" + file("c.csv", "k\n2\n3\n");
    String call = "solve ? --times 1 --classes ? --measure ?";
    assertThat(Run.ok(call, model, classes, "m=(P+Q)/n").column("m"))
        .containsExactly(new double[] {2}, within(1e-9));
    for (String name : List.of("k", "twice")) {
      Run run = Run.of(call, model, classes, "m=" + name);
      assertThat(run.code()).isNotZero();
      assertThat(run.err()).contains(name, "class");
    }
  }
}
