package dev.fepa.lump.serial;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fepa.Model;
import dev.fepa.io.ModelFile;
import dev.fepa.lump.ErrorTarget;
import dev.fepa.lump.Lumping;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Under a target, an ε or δ that is not given is no limit, and one of 0 is the tightest. */
class UnsetSettingsTest {
  private static final Model RATES_DIFFER = twoClasses(1.01, 100);
  private static final Model SIZES_DIFFER = twoClasses(1, 101);

  static Stream<Arguments> lumpings() {
    ErrorTarget target = ErrorTarget.columns(0.05, 1);
    Lumping ordinary = Lumping.ordinary().maxError(target);
    Lumping exact = Lumping.exact().maxError(target);
    return Stream.of(
        Arguments.of(ordinary, RATES_DIFFER, 2),
        Arguments.of(ordinary.epsilon(0), RATES_DIFFER, 4),
        Arguments.of(ordinary.relativeEpsilon(0), RATES_DIFFER, 4),
        Arguments.of(exact, SIZES_DIFFER, 2),
        Arguments.of(exact.delta(0), SIZES_DIFFER, 4));
  }

  @ParameterizedTest
  @MethodSource("lumpings")
  void copyLumpsAsItsOriginalDoes(Lumping lumping, Model model, int size) throws Exception {
    Lumping copy = (Lumping) Streams.read(Streams.bytes(lumping));

    assertThat(lumping.lump(model, MIN).getDimension()).isEqualTo(size);
    assertThat(copy.lump(model, MIN).getDimension()).isEqualTo(size);
  }

  private static Model twoClasses(double rate, int size) {
    String text = "A = (a, 1).P; P = (b, 1).A; B = (a, %s).Q; Q = (b, 1).B; A[100] <> B[%s]";
    return ModelFile.parse(text.formatted(rate, size)).model(MIN);
  }
}
