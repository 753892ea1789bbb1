package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Strings;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Replicas that stay a count, on the command line. */
class ReplicasCommandTest {
  private static final String CENTRE = " models/centre.pepa ";
  private static final String SMALL = CENTRE + "--set racks=2 --set hosts=3 ";

  @Test
  void pastTheLimitsOnlyWhatIsChosenIsPrinted() {
    Run run = Run.ok("solve" + CENTRE + "--lump efl --times 0,50 --measure io=population(Io*)");
    assertThat(run.cells(0)).containsExactly("t", "io");
    // The uplink lets 1.5 threads of each host through in unit time.
    assertThat(run.column("io"))
        .containsExactly(new double[] {0, 1e10 * (100 - 0.15)}, within(1e7));
    assertThat(Run.ok("solve" + CENTRE + "--lump efl --peak --measure cpu=throughput(cpu)").out())
        .hasLineCount(2)
        .contains("cpu,");
  }

  @Test
  void withinTheLimitsEveryReplicaIsAColumn() {
    assertThat(Run.ok("solve" + SMALL + "--lump efl --times 1 --throughput").cells(0))
        .hasSize(23)
        .contains("Io#6");
    assertThat(Run.ok("solve" + SMALL + "--lump efl --times 1 --only Io*").cells(0)).hasSize(7);
  }

  @Test
  void aSweptCountGivesWhatASetOneGives() {
    String asked = "--only Th --measure io=population(Io*) ";
    Run set = Run.ok("solve" + SMALL + asked + "--times 0.5 --at 0.1:scale(net)=3");
    for (String lumping : List.of("", "--lump efl", "--lump backward")) {
      Run swept =
          Run.ok(
              "sweep"
                  + CENTRE
                  + asked
                  + "--set racks=2 --vary hosts=1,3 --until 0.5 --at 0.1:scale(net)=3 "
                  + lumping);
      assertThat(swept.cells(0)).containsExactly("hosts", "Th", "io");
      assertThat(swept.column("io")[1])
          .isCloseTo(set.column("io")[0], within(1e-3))
          .isCloseTo(3 * swept.column("io")[0], within(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      solve  |                                          | Use --lump efl
      solve  | --lump efl                               | choose the columns: --only Th
      sweep  | --set racks=2 --set hosts=2 --vary hosts=1,2 | The number of replicas varies
      sweep  | --lump efl --only Th --vary hosts=1.5    | whole number
      steady | --lump efl --only Io*                    | measure population(Io*)
      solve  | --lump efl --only Th --method simulate   | not with --method
      solve  | --lump efl --only Th --at 1:hosts=2      | cannot change during a solve
      solve  | --lump efl --only Th --set population(Th)=2 | first replica alone
      lump   | --kind efl                               | too many to write out
      """)
  void refusalsSayWhy(String command, @Nullable String options, String reason) {
    Run run = Run.of(command + CENTRE + Strings.nullToEmpty(options));
    assertThat(run.err()).contains(reason);
    assertThat(run.out()).isEmpty();
  }
}
