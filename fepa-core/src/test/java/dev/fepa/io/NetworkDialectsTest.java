package dev.fepa.io;

import static dev.fepa.io.NetworkFileTest.NET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fepa.Parameter;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.formula.FormulaParser;
import dev.fepa.internal.network.FlatReactions;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What BioNetGen and ERODE allow beyond their usual output. */
class NetworkDialectsTest {
  private static final String ODE =
      """
      begin model m
       begin parameters
        k = 1
       end parameters
       begin init
        A = 4
        B
       end init
       begin reactions
        A -> B , k
        2*B -> A , 2
       end reactions
       begin views
        v0 = k*A
       end views
      end model
      """;

  private static ReactionNetwork network(String text) {
    return NetworkFile.parse(text).network();
  }

  private static String volumes(String rate) {
    return "begin parameters\n1 k 3\n2 V 2*r\n3 r 5\nend parameters\n"
        + "begin species\n1 @C::A() 10\nend species\n"
        + "begin reactions\n1 1,1 0 %s\n2 1 0 0.1*k #bind\nend reactions".formatted(rate);
  }

  @ParameterizedTest
  @CsvSource({
    "0.1*k #bind unit_conversion=1/V, 0.3, 0.15",
    "0.005*k #bind unit_conversion=(1/V)/V, 0.015, 0.00375",
    "10*V #make unit_conversion=V, 100, 400",
    "k/V #edited unit_conversion=1/V, 0.3, 0.15"
  })
  void aRateFollowsTheVolumeInItsComment(String rate, double written, double doubled) {
    ReactionNetwork network = network(volumes(rate));
    ReactionNetwork larger = network.with(Parameter.named("r"), 10);
    assertThat(FlatReactions.of(network).rate)
        .containsExactly(FlatReactions.of(network(volumes(rate.split("#", -1)[0]))).rate);
    assertThat(FlatReactions.of(network).rate[0]).isCloseTo(written, withinPercentage(1e-12));
    assertThat(FlatReactions.of(larger).rate[0]).isCloseTo(doubled, withinPercentage(1e-12));
    assertThat(FlatReactions.of(larger).rate[1]).isEqualTo(0.1 * 3);
    assertThat(NetworkFile.parse(volumes(rate), Map.of("r", 10.0)).network()).isEqualTo(larger);
    assertThat(network(network.toString())).isEqualTo(network);
  }

  @ParameterizedTest
  @CsvSource({"1/W", "1/", "V-10"})
  void aConversionThatCannotBeFollowedIsAWarning(String conversion) {
    assertThat(NetworkFile.parse(volumes("k #r unit_conversion=" + conversion)).warnings())
        .singleElement()
        .asString()
        .startsWith("<text>:10:14: This conversion is skipped");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 A(b)    | A(b)",
        "2 @EC     | @EC",
        "1 Atot    | Atot",
        "A(b!1)   0| A(b!1)",
      })
  void indicesAndZerosMayBeLeftOut(String from, String to) {
    assertThat(NET).contains(from);
    assertThat(network(NET.replace(from, to))).isEqualTo(network(NET));
  }

  @Test
  void anElementaryLawMayBeNamed() {
    assertThat(network(NET.replace("0 k", "0 Ele k").replace("0.5*k", "0.5*Ele(k)")))
        .isEqualTo(network(NET));
    assertThat(
            FlatReactions.of(network(NET.replace("half", "Ele").replace("0 k", "0 Ele()"))).rate[3])
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"setParameter(\"k\",3)", "setConcentration(\"A(b)\",0)", "simulate({t_end=>1})"})
  void anActionIsSkippedWithAWarning(String action) {
    for (String text : new String[] {action + "\n" + NET, NET + action}) {
      NetworkFile file = NetworkFile.parse(text);
      assertThat(file.network()).isEqualTo(network(NET));
      assertThat(file.warnings())
          .singleElement()
          .asString()
          .contains(action.substring(0, action.indexOf('(')) + " is skipped");
    }
  }

  @Test
  void erodeMayHaveSettingsAssignmentsAndOneLine() {
    String text =
        "precision = 20\n"
            + ODE.replace("end model", "this = reduceFE()\nend model")
                .replace("v0 =", "odd = unknown(A) v0 =")
                .replace('\n', ' ');
    NetworkFile file = NetworkFile.parse(text);
    assertThat(file.network()).isEqualTo(network(ODE));
    assertThat(file.warnings())
        .map(warning -> warning.replaceAll(".*: The | is skipped.*", ""))
        .containsExactly("setting precision", "view odd", "command reduceFE");
  }

  @Test
  void aMissingOperatorIsNotTakenForANewRowInSilence() {
    assertThat(NetworkFile.parse(ODE.replace("A = 4", "A = 4 K")).warnings())
        .singleElement()
        .asString()
        .contains("K is read as a species");
    assertThatExceptionOfType(ModelFileException.class)
        .isThrownBy(() -> network(ODE.replace(", k\n  2*B", ", 2 k\n")))
        .withMessageContaining("Expected an operator");
  }

  private static String withViews(int count, IntFunction<String> view) {
    return ODE.replace(
        " end views",
        IntStream.rangeClosed(1, count)
            .mapToObj(i -> "v" + i + " = " + view.apply(i) + "\n")
            .collect(Collectors.joining("", "", "end views")));
  }

  @Test
  void viewsOfViewsAreStoredOnce() {
    ReactionNetwork doubling = network(withViews(200, i -> "k*v%1$s + v%1$s".formatted(i - 1)));
    assertThat(doubling.weights("v200")).isEqualTo(Map.of("A", 0x1p200));
    assertThat(doubling.with(Parameter.named("k"), 3).weights("v200"))
        .isEqualTo(Map.of("A", 3 * 0x1p400));
    assertThat(network(doubling.toString())).isEqualTo(doubling);

    ReactionNetwork adding = network(withViews(20_000, i -> "v" + (i - 1) + " + B"));
    assertThat(adding.weights("v20000")).isEqualTo(Map.of("A", 1.0, "B", 20_000.0));
    assertThat(adding.parameters()).containsOnlyKeys("k");
  }

  @Test
  void viewsWithTooManyTermsInAllStayFunctions() {
    String species =
        IntStream.rangeClosed(1, 20_000)
            .mapToObj(i -> "S" + i + "\n")
            .collect(Collectors.joining());
    String text = withViews(20_000, i -> "v" + (i - 1) + " + S" + i);
    NetworkFile file = NetworkFile.parse(text.replace(" end init", species + "end init"));
    assertThat(FlatReactions.of(file.network()).laws.functions)
        .hasSizeGreaterThanOrEqualTo(19_999)
        .containsEntry("v20000", FormulaParser.parseText("v19999 + population(S20000)"));
    assertThat(file.warnings()).singleElement().asString().contains("kept as functions");
  }
}
