package dev.fepa.lump.internal.bounds.zonotope;

import static dev.fepa.testing.PaperModels.cycle;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.internal.model.FlatModel;
import dev.fepa.lump.internal.bounds.Classes;
import dev.fepa.lump.internal.bounds.Nesting;
import dev.fepa.lump.internal.bounds.PhasedSystem;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.Compilation;
import dev.fepa.ode.internal.flows.FlowSystem;
import org.junit.jupiter.api.Test;

class ShareLawsTest {
  @Test
  void aSmallPoolIsNotRoundingBesideAHugeCrowd() {
    for (double clients : new double[] {10, 1e6 / 3, 1e13}) {
      assertTrue(holdersCoverHeldServers(clients, "take", "give"), "of " + clients);
      assertFalse(holdersCoverHeldServers(clients, "take"), "of " + clients);
    }
  }

  private static boolean holdersCoverHeldServers(double clients, String... shared) {
    double servers = 0.7;
    Model model =
        cycle("C", "take", 1, "give", 1)
            .population(clients)
            .par(cycle("S", "take", 1, "give", 1).population(servers), shared);
    FlowSystem network = Compilation.of(FlatModel.of(model), Synchronisation.MIN).network;
    PhasedSystem system =
        new PhasedSystem(Classes.unmerged(network), Timeline.constant(network.flows.rate));
    return new ShareLaws(system, Nesting.flat(system.structure))
        .isNeverNegative(new double[] {0, clients, 0, -servers});
  }
}
