package dev.fepa.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fepa.io.NetworkFile;
import dev.fepa.testing.Corpus;
import dev.fepa.testing.Trials;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Public networks, unedited and in full, against CVODE or LSODA. The two largest are left to {@code
 * -Pthorough}.
 */
class PublicNetworksTest {
  private static final Set<String> LARGEST = Set.of("BCR.net", "fceri_gamma2.net");

  @TestFactory
  Stream<DynamicTest> eachMatchesItsReference() {
    return Stream.concat(Corpus.networks().stream(), Corpus.networksWithLaws().stream())
        .filter(Corpus.Entry::hasReference)
        .filter(entry -> Trials.THOROUGH || !LARGEST.contains(entry.name()))
        .map(entry -> dynamicTest(entry.name(), () -> check(entry)));
  }

  private static void check(Corpus.Entry entry) throws IOException {
    Trajectory solution =
        ReactionOde.of(NetworkFile.read(entry.path()).network())
            .solve(
                SolveOptions.until(entry.until())
                    .step(entry.until() / 10)
                    .only(entry.expected().keySet()));

    entry
        .expected()
        .forEach(
            (column, expected) -> {
              double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
              assertThat(solution.values(column))
                  .as(column)
                  .containsExactly(expected, within(1e-5 * largest));
            });
  }
}
