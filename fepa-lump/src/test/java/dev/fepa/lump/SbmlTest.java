package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Model;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import dev.fepa.io.NetworkFile;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SbmlFile;
import dev.fepa.testing.Corpus;
import dev.fepa.testing.Multisite;
import dev.fepa.testing.OddNetworks;
import dev.fepa.testing.RandomModels;
import dev.fepa.testing.SbmlText;
import dev.fepa.testing.Trials;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

class SbmlTest {
  private static final String VALIDATOR =
      """
      import glob, libsbml, sys
      files = glob.glob(sys.argv[1] + '/*.xml')
      for file in files:
          document = libsbml.readSBML(file)
          document.setConsistencyChecks(libsbml.LIBSBML_CAT_UNITS_CONSISTENCY, False)
          document.setConsistencyChecks(libsbml.LIBSBML_CAT_MODELING_PRACTICE, False)
          document.checkConsistency()
          for i in range(document.getNumErrors()):
              print(file, document.getError(i).getMessage())
      print(len(files), 'checked')
      """;

  @TempDir Path folder;

  /** Full and lumped, under both ρ, with weights, copies and sizes among them. */
  private static List<FluidSystem> processSystems(int seeds) {
    List<FluidSystem> systems = new ArrayList<>();
    for (int seed = 0; seed < seeds; seed++) {
      Random random = new Random(seed);
      Synchronisation rho = seed % 2 == 0 ? MIN : MASS_ACTION;
      Model ordinary = PlantedModels.ordinary(random, rho);
      Model exact = PlantedModels.exact(random, rho);
      systems.add(FluidOde.of(RandomModels.model(random), rho));
      systems.add(Lumping.ordinary().lump(ordinary, rho));
      systems.add(Lumping.forward().lump(ordinary, rho));
      systems.add(Lumping.exact().lump(exact, rho));
      systems.add(Lumping.backward().lump(exact, rho));
    }
    return systems;
  }

  @Test
  void processModelsKeepTheirOdes() throws Exception {
    Random random = new Random(1);
    for (FluidSystem system : processSystems(Trials.count(6, 20))) {
      assertSameOdes(system, random);
    }
  }

  @Test
  void networksKeepTheirOdesAndObservables() throws Exception {
    Random random = new Random(2);
    for (int i = 0; i < Trials.count(25, 100); i++) {
      ReactionNetwork network = OddNetworks.network(random);
      double[] state = network.initialPopulations();
      assertClose(
          assertSameOdes(ReactionOde.of(network), random).ruled(state),
          network.observables().stream()
              .mapToDouble(
                  name ->
                      network.weights(name).entrySet().stream()
                          .mapToDouble(w -> w.getValue() * network.initialPopulation(w.getKey()))
                          .sum())
              .toArray());
    }
  }

  @Test
  void lumpedNetworksKeepTheirOdes() throws Exception {
    for (Lumping lumping : List.of(Lumping.forward(), Lumping.backward())) {
      LumpedNetwork lumped = lumping.lump(Multisite.network(3));
      assertThat(assertSameOdes(lumped, new Random(5)).initial()).hasSize(22);
    }
  }

  private SbmlOdes assertSameOdes(FluidSystem system, Random random) throws Exception {
    Path path = folder.resolve("system.xml");
    SbmlFile.write(system, path);
    SbmlOdes odes = new SbmlOdes(path);
    assertClose(odes.initial(), system.initialState());
    for (double emptyShare : new double[] {0, 0.5}) {
      double[] state = new double[system.getDimension()];
      Arrays.setAll(state, v -> random.nextDouble() < emptyShare ? 0 : 2 * random.nextDouble());
      assertClose(odes.derivatives(state), system.computeDerivatives(0, state));
    }
    return odes;
  }

  private static void assertClose(double[] actual, double[] expected) {
    double scale = 1 + Arrays.stream(expected).map(Math::abs).max().orElse(0);
    assertThat(actual).containsExactly(expected, within(1e-10 * scale));
  }

  @Test
  void whatSbmlCannotHoldIsRefused() {
    Model model = RandomModels.model(new Random(3));
    Path path = folder.resolve("refused.xml");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SbmlFile.write(FluidOde.of(model, RandomModels.LOPSIDED), path))
        .withMessageContaining("written in Java");
    Model classes =
        ModelFile.parse(
                "P = (a, 1).P1; P1 = (b, 1).P; Q = (a, 1.1).Q1; Q1 = (b, 1).Q; P[5] || Q[5]")
            .model(MIN);
    FluidSystem corrected = Lumping.ordinary().relativeEpsilon(0.2).order(1).lump(classes, MIN);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SbmlFile.write(corrected, path))
        .withMessageContaining("order 0");
    assertThat(path).doesNotExist();
  }

  /** The property names a Python that can import libsbml. Fepa's numbers have no units. */
  @Test
  @EnabledIfSystemProperty(named = "fepa.libsbml", matches = ".+")
  void libSbmlFindsNoFaultAndThePublicModelsKeepTheirOdes() throws Exception {
    List<FluidSystem> systems = processSystems(Trials.count(6, 20));
    Random random = new Random(4);
    for (int i = 0; i < 200; i++) {
      systems.add(ReactionOde.of(OddNetworks.network(random)));
    }
    for (Corpus.Entry entry : Corpus.withReference()) {
      for (Synchronisation rho : List.of(MIN, MASS_ACTION)) {
        systems.add(FluidOde.of(ModelFile.read(entry.path()).model(rho), rho));
      }
    }
    for (Corpus.Entry entry : Corpus.networks()) {
      if (entry.hasReference()) {
        systems.add(ReactionOde.of(NetworkFile.read(entry.path()).network()));
      }
    }
    for (int i = 0; i < systems.size(); i++) {
      assertSameOdes(systems.get(i), random);
      Files.move(folder.resolve("system.xml"), folder.resolve(i + ".xml"));
    }
    SbmlFile.write(NetworkFile.parse(SbmlText.showcase()).network(), folder.resolve("laws.xml"));
    String open = "O = (in, if(population(Q) < 3, 1 + sin(time), 0)).Q; Q = (out, 1).O; $O[1]";
    SbmlFile.write(FluidOde.of(ModelFile.parse(open).model(MIN), MIN), folder.resolve("open.xml"));
    Process python =
        new ProcessBuilder(System.getProperty("fepa.libsbml"), "-c", VALIDATOR, folder.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(python.getInputStream().readAllBytes(), UTF_8).strip())
        .isEqualTo((systems.size() + 2) + " checked");
  }
}
