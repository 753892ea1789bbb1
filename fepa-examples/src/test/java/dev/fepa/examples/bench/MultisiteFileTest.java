package dev.fepa.examples.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.ReactionNetwork;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.io.NetworkFile;
import dev.fepa.testing.Multisite;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MultisiteFileTest {
  @Test
  void theBenchmarkMeasuresTheProteinThatTheTestsKnow(@TempDir Path folder) throws IOException {
    ReactionNetwork read =
        NetworkFile.read(MultisiteFile.write(3, folder.resolve("m.net"))).network();
    ReactionNetwork known = Multisite.network(3);

    assertThat(read.initialPopulations()).isEqualTo(known.initialPopulations());
    assertThat(read.rates()).hasSize(6 * 3 * 16).isEqualTo(known.rates());
    assertThat(FlatReactions.of(read).reactant).isEqualTo(FlatReactions.of(known).reactant);
    assertThat(FlatReactions.of(read).product).isEqualTo(FlatReactions.of(known).product);
  }
}
