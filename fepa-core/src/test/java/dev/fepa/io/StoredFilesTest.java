package dev.fepa.io;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredFilesTest {
  @ParameterizedTest
  @ValueSource(strings = {"names", "numbers", "shapes"})
  void aFileOfTheFirstReleaseReadsBackEqual(String name) throws Exception {
    ModelFile file = ModelFile.read(Path.of(getClass().getResource(name + ".pepa").toURI()));
    assertThat(file.model(MIN)).isEqualTo(StoredModels.ALL.get(name));
    assertThat(file.model(MASS_ACTION)).isEqualTo(StoredModels.ALL.get(name));
  }
}
