package dev.fepa.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.NetworkBuilder;
import dev.fepa.Parameter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Steady states of systems whose clock and events come to an end. */
class LateSteadyStateTest {
  private static final Parameter K = Parameter.named("k");

  private static ReactionOde ode(Consumer<NetworkBuilder> parts) {
    return ReactionOde.of(Fepa.network(n -> parts.accept(n.parameter("k", 2).species("A", 0))));
  }

  private static void assertLimit(ReactionOde ode, double value, double slope) {
    SteadyState limit = ode.steadyState();
    assertThat(limit.value("A")).isCloseTo(value, within(1e-6 * (1 + value)));
    assertThat(limit.derivative("A", K)).isCloseTo(slope, within(1e-5 * (1 + Math.abs(slope))));
  }

  @Test
  void aRateThatChangesLongAfterAllHasSettled() {
    ReactionOde ode =
        ode(n -> n.reaction("in: 0 -> A", "if(time > 5000, 3*k, 1)").reaction("A -> 0", 1));
    assertLimit(ode, 6, 3);
    assertThat(ode.steadyState().value(Measure.throughput("in"))).isEqualTo(6);
    assertThat(ode.steadyState().estimatedError("A")).isLessThan(1e-6);
  }

  @Test
  void aLimitThatDependsOnTheWayThere() {
    assertLimit(ode(n -> n.reaction("0 -> A", "exp(-k*time)")), 0.5, -0.25);
    assertLimit(ode(n -> n.flux("0 -> A", "if(time < k, time*(1 + 0*A), 0)")), 2, 2);
    assertLimit(
        ode(n -> n.reaction("0 -> A", "k*exp(-(time - 500)^2)")),
        2 * Math.sqrt(Math.PI),
        Math.sqrt(Math.PI));
  }

  @Test
  void aTraceThatSurvivesATreatmentGrowsAgain() {
    ReactionOde ode =
        ode(
            n ->
                n.species("B", 1)
                    .reaction("B -> B + B", "if(time < 100, 0, 0.001)")
                    .reaction("B -> 0", "if(time < 100, 1, 0)")
                    .reaction("B + B -> B", 0.001));
    assertThat(ode.steadyState().value("B")).isCloseTo(1, within(1e-6));
  }

  @Test
  void aSwitchOnAValueThatHasAllButDrained() {
    assertLimit(
        ode(
            n ->
                n.species("B", 1)
                    .reaction("B -> 0", 1)
                    .reaction("0 -> A", "if(B < 1e-15, k, 1)")
                    .reaction("A -> 0", 10)),
        0.2,
        0.1);
    for (String condition : List.of("B > 0", "C >= 0", "C == 0")) {
      ReactionOde ode =
          ode(
              n ->
                  n.species("B", 1)
                      .species("C", 0)
                      .reaction("B -> 0", 1)
                      .reaction("in: 0 -> A", "if(" + condition + ", k, 1)")
                      .reaction("A -> 0", 10));
      assertLimit(ode, 0.2, 0.1);
      assertThat(ode.steadyState().value(Measure.throughput("in"))).as(condition).isEqualTo(2);
      assertThat(ode.solve(SolveOptions.until(1).fromSteadyState()).last("A"))
          .as(condition)
          .isCloseTo(0.2, within(1e-8));
    }
  }

  @Test
  void eventsThatComeToAnEnd() throws Exception {
    ReactionOde timed =
        ode(
            n ->
                n.parameter("u", 1)
                    .reaction("in: 0 -> A", "u")
                    .reaction("A -> 0", 1)
                    .when("time >= 64 after 300", "u = k*A"));
    assertLimit(timed, 2, 1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(timed.steadyState());
    }
    SteadyState copy =
        (SteadyState)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(copy.value(Measure.throughput("in"))).isCloseTo(2, within(1e-6));
    assertLimit(
        ode(n -> n.parameter("u", 1).reaction("0 -> A", "u").when("A > 1e4*k", "u = 0")), 2e4, 1e4);
    assertLimit(
        ode(
            n ->
                n.parameter("u", 1)
                    .reaction("0 -> A", "u")
                    .reaction("A -> 0", 1)
                    .when("A > 0.9999", "u = k")),
        2,
        1);
    assertLimit(
        ode(n -> n.reaction("0 -> A", "k").reaction("A -> 0", 1).when("A > 3", "A = 0")), 2, 1);
  }

  @Test
  void whatGoesOnForEverIsRefused() {
    assertThatThrownBy(
            ode(n -> n.reaction("0 -> A", "1 + sin(time)").reaction("A -> 0", 1))::steadyState)
        .isInstanceOf(NoSteadyStateException.class)
        .hasMessageContaining("a rate follows the time for ever");
    assertThatThrownBy(ode(n -> n.reaction("0 -> A", 1).when("A > 1", "A = 0"))::steadyState)
        .isInstanceOf(NoSteadyStateException.class)
        .hasMessageContaining("still fires");
    assertThatThrownBy(ode(n -> n.when("sin(time) > 0.5", "A += 1"))::steadyState)
        .hasMessageContaining("the events follow the time");
    assertThatThrownBy(() -> ode(n -> {}).steadyState().value(Measure.formula("A + time")))
        .hasMessageContaining("no steady value");
  }
}
