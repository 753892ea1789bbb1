package dev.fepa.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options share one reader of ranges, but each takes only its own endings. */
class RangesTest {
  private static final String DRUG = " models/drug.ode ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --vary      | 1..4/3     |
      --vary      | 1..4/3log  |
      --vary      | .5...8/2,3 |
      --vary      | 1..4       | is not LOW..HIGH/COUNT
      --vary      | 1..4log    | is not LOW..HIGH/COUNT
      --vary      | 10%        | '10%' is not a number
      --vary      | 1..4/1     | 1..4/1 needs a COUNT of at least 2
      --vary      | 0..4/3log  | 0..4/3log needs both ends above 0
      --uncertain | 1..4       |
      --uncertain | 10%        |
      --uncertain | 1..4/3     | '4/3' is not a number
      --uncertain | 1..4log    | '4log' is not a number
      --uncertain | 1..4%      | is not NAME=LOW..HIGH or NAME=P%
      --uncertain | ..4        | is not NAME=LOW..HIGH or NAME=P%
      --free      | 1..4       |
      --free      | 1..4log    |
      --free      | 1..4/3     | '4/3' is not a number
      --free      | 1..        | is not NAME=LOW..HIGH
      --free      | 10%        | is not NAME=LOW..HIGH
      """)
  void anOptionTakesItsOwnFormsAndNoOthers(String option, String range, String refusal) {
    String command =
        switch (option) {
          case "--vary" -> "sweep" + DRUG + "--until 1";
          case "--uncertain" -> "solve" + DRUG + "--until 1 --step 1 --estimate";
          default -> "fit" + DRUG + "models/blood.csv --evaluate";
        };
    Run run = Run.of(command + " " + option + " ka=" + range);

    assertThat(run.code()).as(run.err()).isEqualTo(refusal == null ? 0 : 2);
    if (refusal != null) {
      assertThat(run.err()).contains(option + ": ", refusal);
    }
  }
}
