package dev.fepa.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.io.NetworkFile;
import dev.fepa.ode.ReactionOde;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExampleNetworksTest {
  @ParameterizedTest
  @CsvSource({"sir.ode, R, 60, 893, 0.5", "enzyme.ode, P, 10, 210.6, 0.05"})
  void giveTheTextbookValues(String name, String species, double time, double value, double margin)
      throws IOException {
    NetworkFile file = NetworkFile.read(Path.of("models", name));

    assertThat(file.warnings()).isEmpty();
    assertThat(ReactionOde.of(file.network()).solve(time).last(species))
        .isCloseTo(value, within(margin));
  }
}
