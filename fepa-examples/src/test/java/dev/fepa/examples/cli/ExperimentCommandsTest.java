package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
