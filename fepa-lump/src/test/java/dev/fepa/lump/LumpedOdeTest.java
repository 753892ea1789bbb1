package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.io.ModelFile;
import dev.fepa.io.NetworkFile;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.ReactionOde;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a lumping answers, whether it is of a model or of a network. */
class LumpedOdeTest {
  private static final Model SLOW =
      model("A = (a, 1e-9).P; P = (b, 1).A; B = (a, 3e-9).Q; Q = (b, 1).B; A[10] <> B[10]");

  static Stream<FluidSystem> systems() {
    return Stream.of(FluidOde.of(SLOW, MIN), ReactionOde.of(ReactionNetwork.of(SLOW)));
  }

  @ParameterizedTest
  @MethodSource("systems")
  void smallMovesOfSmallRatesAreLargeShares(FluidSystem full) {
    LumpedOde lumped =
        Lumping.forward()
            .centre(Centre.PLAIN)
            .within(List.of(List.of("A", "B")))
            .relativeEpsilon(1.5)
            .lump(full);

    assertThat(lumped.sums()).isEqualTo(Map.of("A", List.of("A", "B"), "P", List.of("P", "Q")));
    assertThat(lumped.epsilon(Norm.INFINITY)).isCloseTo(1e-9, within(1e-20));
    assertThat(lumped.relativeEpsilon()).isCloseTo(1, within(1e-12));
    assertThat(lumped).hasToString("FORWARD lumping of 4 ODEs to 2, rates moved by 100%");
    assertThat(lumped.solve(1) instanceof LumpedTrajectory).isEqualTo(lumped.hasGuarantee());
    assertThat(lumped.savingWarnings()).isEmpty();
    assertThatIllegalStateException().isThrownBy(lumped::members);
    assertThatIllegalStateException().isThrownBy(lumped::lumpedModel);
    assertThatIllegalArgumentException().isThrownBy(() -> Lumping.forward().lump(lumped));
  }

  @Test
  void savingWarnsOfReactionsAtRateZeroThatAreLost() {
    LumpedOde lumped = Lumping.forward().lump(switched("A -> Q , on"));

    assertThat(lumped.savingWarnings()).singleElement().asString().contains("rate 0: A -> Q.");
  }

  @Test
  void reactionsAtRateZeroStayWhereTheLumpingHoldsAtAnyRate() {
    LumpedOde lumped = Lumping.forward().lump(switched("A -> 2*P , on\nB -> 2*P , on"));

    assertThat(lumped.getDimension()).isEqualTo(2);
    assertThat(lumped.savingWarnings()).isEmpty();
    assertThat(lumped.lumpedNetwork().rates()).containsExactly(1, 0);
  }

  @Test
  void savingWarnsOfTransitionsAtRateZero() {
    Model model =
        model(
            "on = 0; A = (a, 1).P + (c, on).P; P = (b, 1).A; B = (a, 1).Q; Q = (b, 1).B; A[1] <> B[1]");
    LumpedOde lumped = Lumping.ordinary().lump(FluidOde.of(model, MASS_ACTION));

    assertThat(lumped.lumpedNetwork().species()).containsExactly("A", "P");
    assertThat(lumped.savingWarnings()).singleElement().asString().contains("rate 0: c from A.");
  }

  @Test
  void selectedMembersHaveAGuarantee() {
    Model model = model("A = (a, 1).P; P = (b, 1).A; B = (a, 1.1).Q; Q = (b, 1).B; A[10] <> B[10]");
    SelectedMembers one =
        Lumping.ordinary().relativeEpsilon(0.1).lump(model, MIN).members().select("B");
    LumpedTrajectory trajectory = one.solve(1);
    double truth = 10 * (1 + 1.1 * Math.exp(-2.1)) / 2.1;

    assertThat(trajectory.error("B", 1)).isBetween(Math.abs(trajectory.last("B") - truth), 0.01);
    assertThat(one).hasToString("1 recovered state, in 4 ODEs");
  }

  @Test
  void settingsDescribeThemselves() {
    assertThat(Lumping.ordinary().relativeEpsilon(0.05).order(1))
        .hasToString("OFL lumping, relative epsilon 0.05, order 1");
    assertThat(Lumping.exact().delta(0).maxError(ErrorTarget.columns(0.01, 5)))
        .hasToString("EFL lumping, delta 0.0, columns within 0.01 until 5.0");
  }

  private static ReactionOde switched(String reactions) {
    String text =
        """
        begin model m
        begin parameters
        on = 0
        end parameters
        begin init
        A = 1000
        B = 1000
        end init
        begin reactions
        A -> P , 1
        B -> P , 1
        %s
        end reactions
        begin views
        p = P
        end views
        end model
        """;
    return ReactionOde.of(NetworkFile.parse(text.formatted(reactions)).network());
  }

  private static Model model(String text) {
    return ModelFile.parse(text).model(MASS_ACTION);
  }
}
