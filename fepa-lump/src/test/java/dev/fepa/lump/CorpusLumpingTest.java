package dev.fepa.lump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import dev.fepa.testing.Corpus;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CorpusLumpingTest {
  @Test
  void publicModelsGiveTheSameValuesLumpedAndUnlumped() throws IOException {
    int reduced = 0;
    for (Corpus.Entry entry : Corpus.withReference()) {
      Model model = ModelFile.read(entry.path()).model(Synchronisation.MIN);
      SolveOptions options =
          SolveOptions.until(entry.until()).step(entry.until() / 10).tolerance(1e-10);
      Trajectory full = FluidOde.of(model, Synchronisation.MIN).solve(options);
      double allowed = 1e-6 * Arrays.stream(model.initialPopulations()).max().orElseThrow();
      Map<LumpingKind, Integer> odes = new EnumMap<>(LumpingKind.class);
      for (LumpingKind kind : LumpingKind.values()) {
        LumpedSystem lumped = Lumping.of(kind).lump(model, Synchronisation.MIN);
        odes.put(kind, lumped.getDimension());
        if (lumped.getDimension() < model.states().size()) {
          reduced++;
          assertSameColumns(entry + " under " + kind, full, lumped, options, allowed);
        }
      }
      assertThat(odes.get(LumpingKind.FORWARD)).isLessThanOrEqualTo(odes.get(LumpingKind.OFL));
      assertThat(odes.get(LumpingKind.BACKWARD)).isLessThanOrEqualTo(odes.get(LumpingKind.EFL));
    }
    assertThat(reduced).isGreaterThan(50);
  }

  private static void assertSameColumns(
      String what, Trajectory full, LumpedSystem lumped, SolveOptions options, double allowed) {
    Trajectory solution = lumped.solve(options);
    for (List<String> column : lumped.partition().columnBlocks()) {
      double[] sums =
          Arrays.stream(full.times())
              .map(time -> column.stream().mapToDouble(state -> full.value(state, time)).sum())
              .toArray();
      assertThat(solution.values(column.get(0)))
          .as("%s: %s", what, column)
          .containsExactly(sums, within(allowed));
    }
  }
}
