package dev.fepa.ode;

import static dev.fepa.Synchronisation.MIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fepa.Model;
import dev.fepa.Parameter;
import dev.fepa.chain.MarkovChain;
import dev.fepa.io.ClassTable;
import dev.fepa.io.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A table of classes is the model that writes them out. */
class ClassTableTest {
  private static final String POOLS = "Pool = (serve, mu).Pool; Disk = (store, 7).Disk;\n";
  private static final String TEMPLATE =
      """
      users = 1; z = 1; w = 1; boost = 1; mu = 3; go = boost * z;
      Think = (think, go).Wait; Wait = (serve, w * T).Save; Save = (store, 2).Think;
      """
          + POOLS
          + "Think[users] <serve, store> (Pool[4] || Disk[2])";
  private static final String WRITTEN =
      """
      boost = 1; mu = 3;
      Ta = (think, boost * 0.5).Wa; Wa = (serve, 2 * T).Sa; Sa = (store, 2).Ta;
      Tb = (think, boost * 4).Wb; Wb = (serve, 5 * T).Sb; Sb = (store, 2).Tb;
      """
          + POOLS
          + "(Ta[30] || Tb[7]) <serve, store> (Pool[4] || Disk[2])";
  private static final ClassTable TABLE =
      ClassTable.of(
              Map.of(
                  "users",
                  new double[] {30, 7},
                  "z",
                  new double[] {0.5, 4},
                  "w",
                  new double[] {2, 5}))
          .named(List.of("acme", "b c"));

  @TempDir Path folder = Path.of("");

  private static FluidOde ode(String text) {
    return FluidOde.of(ModelFile.parse(text).model(MIN), MIN);
  }

  private static FluidOde tabled() {
    return ode(TEMPLATE).withClasses("Wait", TABLE);
  }

  private static void assertSameNumbers(FullSystem actual, FullSystem expected) {
    assertThat(actual.model().rates()).containsExactly(expected.model().rates(), within(1e-10));
    assertThat(actual.initialState()).containsExactly(expected.initialState());
  }

  @Test
  void passiveRatesAreScaledToAllClasses() {
    assertSameNumbers(tabled(), ode(WRITTEN));
    assertThat(tabled().states())
        .startsWith("Think[acme]", "Wait[acme]", "Save[acme]", "Think[b c]");
    assertThat(tabled().parameters()).containsOnlyKeys("boost", "mu");
  }

  @Test
  void theColumnsAreTheSums() {
    SolveOptions spike = SolveOptions.until(2).at(1, Parameter.named("boost"), 3);
    Trajectory written = ode(WRITTEN).solve(spike);
    Trajectory sums = tabled().solve(spike);
    assertThat(sums.columns()).containsExactly("Think", "Wait", "Save", "Pool", "Disk");
    assertThat(sums.last("Wait")).isCloseTo(written.last("Wa") + written.last("Wb"), within(1e-6));
    assertThat(tabled().solve(spike.only("Wait[b c]")).last("Wait[b c]"))
        .isCloseTo(written.last("Wb"), within(1e-6));
    assertThat(tabled().statesOf("Wait")).containsExactly("Wait[acme]", "Wait[b c]");
  }

  @Test
  void aParameterSetsEveryClassOrJustOne() {
    Parameter mu = Parameter.named("mu");
    assertSameNumbers(tabled().with(mu, 9), ode(WRITTEN).with(mu, 9));
    assertSameNumbers(
        tabled().with(Parameter.population(List.of("Save")), 2),
        ode(WRITTEN).with(Parameter.population(List.of("Sa", "Sb")), 2));
    assertSameNumbers(
        tabled().with(Parameter.rate("store", "Save[b c]"), 6).with(mu, 9),
        ode(WRITTEN).with(Parameter.rate("store", "Sb"), 6).with(mu, 9));
    assertThatThrownBy(() -> tabled().with(Parameter.named("go"), 2))
        .hasMessageContaining("Each class has its own go");
  }

  @Test
  void sweepsAndSensitivitiesMatchTheWrittenModel() {
    Parameter mu = Parameter.named("mu");
    List<List<Double>> results =
        Stream.of(tabled(), ode(WRITTEN))
            .map(
                system ->
                    Sweep.of(system)
                        .vary(mu, 1)
                        .run(
                            p ->
                                p.system()
                                    .steadyState()
                                    .derivative(Measure.throughput("think"), mu)))
            .toList();
    assertThat(results.get(0).get(0))
        .isCloseTo(results.get(1).get(0), within(1e-6))
        .isCloseTo(4, within(1e-6));
  }

  @Test
  void theChainHasTheSumsToo() {
    SolveOptions options = SolveOptions.until(0.2);
    ClassTable few =
        ClassTable.of(
            Map.of(
                "users",
                new double[] {2, 1},
                "z",
                new double[] {0.5, 4},
                "w",
                new double[] {2, 5}));
    Trajectory sums = MarkovChain.of(ode(TEMPLATE).withClasses("Think", few)).solve(options).mean();
    Trajectory written =
        MarkovChain.of(ode(WRITTEN.replace("[30]", "[2]").replace("[7]", "[1]")))
            .solve(options)
            .mean();
    assertThat(sums.last("Save")).isCloseTo(written.last("Sa") + written.last("Sb"), within(1e-9));
  }

  @Test
  void classesKeepTheirLawsAndFixedStates() {
    String text =
        "z = 1; w = 1; k = 5; Out = (come, z * k / (k + w * population(In))).In; In = (go, 1).Out; $Out[1]";
    Model model = ode(text).withClasses("In", TABLE).model();
    Model written =
        ModelFile.parse(
                """
                k = 5;
                "Out[acme]" = (come, 0.5 * k / (k + 2 * population(In)))."In[acme]"; "In[acme]" = (go, 1)."Out[acme]";
                "Out[b c]" = (come, 4 * k / (k + 5 * population(In)))."In[b c]"; "In[b c]" = (go, 1)."Out[b c]";
                $"Out[acme]"[1] || $"Out[b c]"[1]
                """)
            .model(MIN);
    assertThat(model.atoms()).isEqualTo(written.atoms());
    assertThat(model.with(Parameter.named("k"), 7).atoms())
        .isEqualTo(written.with(Parameter.named("k"), 7).atoms());
  }

  @Test
  void aPatternThatFitsAStateFitsItInEveryClass() {
    assertThat(tabled().statesMatching(List.of("*k")))
        .containsExactly("Think[acme]", "Think[b c]", "Disk");
    String text =
        "z = 1; Up = (go, z * population(%s)).Down; Down = (back, 1).Up; Top = (idle, 1).Top; Up[1] || Top[1]";
    assertThat(ode(text.formatted("*p")).withClasses("Up", TABLE).solve(1).last("Down"))
        .isEqualTo(ode(text.formatted("Up, Top")).withClasses("Up", TABLE).solve(1).last("Down"));
  }

  @Test
  void theExpansionCanBeSaved() {
    Model saved = ModelFile.parse(tabled().model().toString()).model(MIN);
    assertThat(saved.states()).isEqualTo(tabled().states());
    assertThat(saved.with(Parameter.named("boost"), 2).rates())
        .containsExactly(
            ode(WRITTEN).with(Parameter.named("boost"), 2).model().rates(), within(1e-10));
  }

  private FluidOde read(String csv) throws IOException {
    return ode(TEMPLATE)
        .withClasses("Think", ClassTable.read(Files.writeString(folder.resolve("t.csv"), csv)));
  }

  @Test
  void otherColumnsAreReportedAndLeftOut() throws IOException {
    FluidOde system = read("user,z,note\n3,1,first\n4,2,second\n");
    assertThat(system.states()).startsWith("Think[1]").contains("Save[2]");
    assertThat(system.warnings())
        .hasSize(2)
        .first()
        .asString()
        .contains("t.csv:1:1: The column 'user' is left out", "users");
  }

  @Test
  void aBadCellIsNamedByItsLineAndColumn() {
    assertThatThrownBy(() -> read("id,z\na,1\nb,-2\n"))
        .hasMessageContaining("t.csv:3:3: The rate of think in Think is -2");
    assertThatThrownBy(() -> read("id,z\na,1\nb,fast\n")).hasMessageContaining("t.csv:3:3");
    assertThatThrownBy(() -> read("id,z\na,1\nb,\n")).hasMessageContaining("t.csv:3:3");
    assertThatThrownBy(() -> read("z,id\n1,a\n2,a\n"))
        .hasMessageContaining("t.csv:3:3: An earlier class has the id");
    assertThatThrownBy(() -> read("id,z\n")).hasMessageContaining("no classes");
    ClassTable arrays = ClassTable.of(Map.of("users", new double[] {1, Double.NaN}));
    assertThatThrownBy(() -> ode(TEMPLATE).withClasses("Think", arrays))
        .hasMessageContaining("Row 2, column users");
  }
}
