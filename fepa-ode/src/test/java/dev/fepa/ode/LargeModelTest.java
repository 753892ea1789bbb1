package dev.fepa.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Fepa;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Models large enough for passes in blocks, and for a second thread. */
class LargeModelTest {
  private static final int KINDS = 3;
  private static final int COPIES = 2500;

  @Test
  void equalClassesDoWhatOneLargeClassDoesOnAnyNumberOfThreads() {
    SolveOptions options = SolveOptions.until(5).step(0.5);
    for (Synchronisation rho : List.of(Synchronisation.MIN, Synchronisation.MASS_ACTION)) {
      FluidOde split = FluidOde.of(model(COPIES), rho);
      Trajectory shared = split.solve(options);
      Trajectory alone = split.solve(options.threads(1));
      Trajectory whole = FluidOde.of(model(1), rho).solve(options.tolerance(1e-12));
      for (String column : shared.columns()) {
        assertThat(shared.values(column)).as(column).isEqualTo(alone.values(column));
        double expected = whole.last(column.replaceFirst("_.*", "_0"));
        int copies = column.contains("_") ? COPIES : 1;
        assertThat(copies * shared.last(column)).as(column).isCloseTo(expected, within(1e-6));
      }
    }
  }

  @Test
  void noThreadsAreRefused() {
    assertThatThrownBy(() -> SolveOptions.until(1).threads(0)).hasMessageContaining("at least 1");
  }

  /** Clients of three kinds, each cut into that many equal classes, and their servers. */
  private static Model model(int copies) {
    List<Model> classes = new ArrayList<>();
    for (int d = 0; d < KINDS * copies; d++) {
      int kind = d % KINDS;
      String suffix = kind + "_" + d / KINDS;
      classes.add(
          Fepa.atom(
                  "Ask" + suffix,
                  a ->
                      a.on("ask", 1 + kind, "Use" + suffix)
                          .state("Use" + suffix)
                          .on("use", 2, "Rest" + suffix)
                          .state("Rest" + suffix)
                          .on("rest", 0.5, "Ask" + suffix))
              .population(2.0 / copies));
    }
    Model servers =
        Fepa.atom("Idle", a -> a.on("ask", 3, "Busy").state("Busy").on("reset", 15, "Idle"))
            .population(1);
    return Fepa.par(classes).par(servers, "ask");
  }
}
