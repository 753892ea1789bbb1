package dev.fepa.lump;

import static dev.fepa.Synchronisation.MASS_ACTION;
import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.Synchronisation;
import dev.fepa.io.ModelFile;
import dev.fepa.io.NetworkFile;
import dev.fepa.ode.FluidOde;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.ReactionOde;
import dev.fepa.ode.SbmlFile;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Release 0.1.0 saved each of these models as text, as SBML and in the serial form. Their names are
 * words that a later syntax may want. Never write the files again: add new ones beside them.
 *
 * <p>{@code values.txt} has what that release computed: the initial state, and the derivatives
 * where variable i, counted from 0, is 1 + i/4.
 */
class StoredReleaseTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"formulas", "keywords"})
  void aNetworkOpensWhole(String name) throws Exception {
    ReactionNetwork network = NetworkFile.read(stored(name + ".ode")).network();

    assertThat(network).isEqualTo(deserialized(name));
    assertThat(NetworkFile.parse(network.toString()).network()).isEqualTo(network);
    assertStoredOdes(name, ReactionOde.of(network));

    SbmlFile.write(network, folder.resolve("network.xml"));
    double[] state = state(network.species().size());
    assertThat(new SbmlOdes(folder.resolve("network.xml")).ruled(state))
        .containsExactly(new SbmlOdes(stored(name + ".xml")).ruled(state), within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"passive", "passive-mass-action", "states"})
  void aProcessModelOpensWhole(String name) throws Exception {
    Synchronisation rho = name.endsWith("mass-action") ? MASS_ACTION : MIN;
    Model model = ModelFile.read(stored(name + ".pepa")).model(rho);
    Model sent = (Model) deserialized(name);

    assertThat(model).isEqualTo(sent);
    assertThat(model.parameters()).containsKey("r").isEqualTo(sent.parameters());
    for (String parameter : model.parameters().keySet()) {
      Parameter named = Parameter.named(parameter);
      assertThat(model.with(named, 7)).as(parameter).isEqualTo(sent.with(named, 7));
    }
    assertStoredOdes(name, FluidOde.of(model, rho));
  }

  private void assertStoredOdes(String name, FluidSystem system) throws Exception {
    double[] initial = values(name + " initial ");
    double[] derivatives = values(name + " derivatives ");
    double[] state = state(initial.length);
    assertThat(system.initialState()).containsExactly(initial);
    assertThat(system.computeDerivatives(0, state)).containsExactly(derivatives, within(1e-10));

    Path written = folder.resolve("system.xml");
    SbmlFile.write(system, written);
    for (Path sbml : new Path[] {stored(name + ".xml"), written}) {
      SbmlOdes odes = new SbmlOdes(sbml);
      assertThat(odes.initial()).containsExactly(initial, within(1e-10));
      assertThat(odes.derivatives(state)).containsExactly(derivatives, within(1e-10));
      ReactionOde read = ReactionOde.of(NetworkFile.read(sbml).network());
      assertThat(read.initialState()).containsExactly(initial, within(1e-10));
      assertThat(read.computeDerivatives(0, state)).containsExactly(derivatives, within(1e-10));
    }
  }

  private static double[] state(int size) {
    double[] state = new double[size];
    Arrays.setAll(state, i -> 1 + i / 4.0);
    return state;
  }

  private static double[] values(String label) throws Exception {
    return Files.readAllLines(stored("values.txt")).stream()
        .filter(line -> line.startsWith(label))
        .flatMap(line -> Arrays.stream(line.substring(label.length()).split(" ", -1)))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static Object deserialized(String name) throws Exception {
    try (ObjectInputStream in =
        new ObjectInputStream(Files.newInputStream(stored(name + ".ser")))) {
      return in.readObject();
    }
  }

  private static Path stored(String file) throws Exception {
    return Path.of(StoredReleaseTest.class.getResource("stored-0.1.0/" + file).toURI());
  }
}
