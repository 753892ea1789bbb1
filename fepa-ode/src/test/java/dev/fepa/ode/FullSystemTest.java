package dev.fepa.ode;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Parameter;
import dev.fepa.io.ModelFile;
import dev.fepa.io.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FullSystemTest {
  private static final String DECAY = "k = 1; n = 100; A = (go, k).B; B = Stop; A[n]";
  private static final Parameter K = Parameter.named("k");

  @TempDir Path folder;

  @Test
  void aFileIsReadForTheSynchronisationThatSolvesIt() throws IOException {
    String text = "C=(req,infty).T1; T1=(think,1).C; I=(req,2).B; B=(work,8).I; C[5] <req> I[100]";
    FullSystem system = FullSystem.read(Files.writeString(folder.resolve("a"), text), MIN);
    assertThat(system.steadyState().value("C")).isCloseTo(0.024876, within(1e-6));
    assertThat(system.warnings()).isEmpty();
    assertThat(FluidOde.of(ModelFile.parse(text).model(MASS_ACTION), MIN).warnings())
        .singleElement()
        .asString()
        .contains("read for mass action");
  }

  @Test
  void everyFormatAnswersAlike() throws IOException {
    Path model = Files.writeString(folder.resolve("model"), DECAY);
    Path network = folder.resolve("network");
    NetworkFile.write(FullSystem.read(model, MASS_ACTION).network(), network);
    for (Path file : List.of(model, network)) {
      FullSystem system =
          FullSystem.read(file, MIN, Map.of("scale(go)", 3.0, "population(A)", 1.0));
      Parameter scale = system.parseParameter("scale(go)");
      assertThat(system.value(scale)).isEqualTo(3);
      assertThat(system.statesMatching(List.of("B,*"))).containsExactly("B", "A");
      assertThat(system.throughputs()).contains(Measure.throughput("go"));
      assertThat(
              Sweep.of(system)
                  .vary(scale, 0, 1)
                  .run(point -> point.system().solve(1).last("A"))
                  .get(1))
          .isCloseTo(1 / Math.E, within(1e-6));
    }
  }

  @Test
  void aTrajectoryWarnsOfWhatWasAskedToNoPurpose() {
    FullSystem system = FluidOde.of(ModelFile.parse(DECAY).model(MIN), MIN);
    SolveOptions options = SolveOptions.until(2);
    assertThat(system.solve(options.at(1, K, 3)).warnings()).isEmpty();
    assertThat(system.with(Parameter.rate("go", "A"), 2).solve(options.at(1, K, 3)).warnings())
        .singleElement()
        .asString()
        .contains("k at time 1 has no effect");
    assertThat(system.sensitivities(options.at(0, K, 3), List.of(K)).warnings())
        .singleElement()
        .asString()
        .contains("sensitivity to k is 0");
    assertThat(system.measure(options, List.of(Measure.utilisation("*"))).warnings())
        .singleElement()
        .asString()
        .contains("load(go, *)");
    assertThat(system.measure(options, List.of(Measure.utilisation("A"))).warnings()).isEmpty();
  }

  @Test
  void aMeasureIsParsedAsTheCommandLineSpellsIt() {
    assertThat(Measure.parse("throughput(go)")).isEqualTo(Measure.throughput("go"));
    assertThat(Measure.parse("x = load(go, A, B*)"))
        .isEqualTo(Measure.load("go", List.of("A", "B*")).named("x"));
    assertThat(Measure.parse("population(P,Q)", List.of("P,Q")))
        .isEqualTo(Measure.population("P,Q"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Measure.parse("speed(A)"))
        .withMessageContaining("is not throughput(");
  }
}
