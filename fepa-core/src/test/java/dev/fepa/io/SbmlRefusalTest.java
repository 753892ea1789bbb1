package dev.fepa.io;

import static dev.fepa.testing.SbmlText.compartment;
import static dev.fepa.testing.SbmlText.element;
import static dev.fepa.testing.SbmlText.event;
import static dev.fepa.testing.SbmlText.function;
import static dev.fepa.testing.SbmlText.initially;
import static dev.fepa.testing.SbmlText.math;
import static dev.fepa.testing.SbmlText.model;
import static dev.fepa.testing.SbmlText.parameter;
import static dev.fepa.testing.SbmlText.rateRule;
import static dev.fepa.testing.SbmlText.reaction;
import static dev.fepa.testing.SbmlText.rule;
import static dev.fepa.testing.SbmlText.showcase;
import static dev.fepa.testing.SbmlText.species;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.google.common.base.Splitter;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import dev.fepa.testing.Trials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SbmlRefusalTest {
  private static final String X = parameter("x", 1);
  private static final String CELL = compartment("C", 1);
  private static final String A = species("A", "initialAmount='1'");

  private static void refused(String text, int line, String reason) {
    assertThatExceptionOfType(ModelFileException.class)
        .isThrownBy(() -> NetworkFile.parse(text))
        .withMessageContaining(reason)
        .satisfies(e -> assertThat(e.line()).as(e.getMessage()).isEqualTo(line));
  }

  private static String withPackage(String name, boolean isRequired, String content) {
    String declaration =
        "xmlns:p='http://www.sbml.org/sbml/level3/version1/%s/version1' p:required='%s' level=";
    return model(X)
        .replace("level=", declaration.formatted(name, isRequired))
        .replace("</model>", "\n" + content + "</model>");
  }

  @Test
  void whatIsOutOfScopeIsRefusedByName() {
    refused(model(X, element("algebraicRule", "", math("x"))), 3, "Algebraic rules");
    refused(model(X, rateRule("x", "(delay x 1)")), 3, "delay symbol");
    refused(model(X, "<reaction id='r' fast='true'/>"), 3, "Fast reactions");
    refused(withPackage("comp", true, "<p:listOfSubmodels/>"), 3, "package comp");
    refused(withPackage("qual", true, "<p:listOfTransitions/>"), 3, "package qual");
    refused(withPackage("fbc", false, "<p:listOfObjectives/>"), 3, "package fbc");
    refused(
        withPackage("multi", true, "").replace("id='x'", "id='x' p:type='t'"), 2, "package multi");
    refused(model(X).replace("level='3'", "level='1'"), 1, "level is 1");
  }

  @Test
  void whatMeansNothingToASolutionIsSkipped() {
    String remark = "<annotation><listOfRules><algebraicRule/></listOfRules></annotation>";
    for (String text :
        List.of(
            withPackage("layout", false, "<p:listOfLayouts><species/></p:listOfLayouts>"),
            withPackage(
                "comp",
                true,
                "<p:listOfModelDefinitions><p:modelDefinition/></p:listOfModelDefinitions>"),
            withPackage("comp", true, remark))) {
      assertThat(NetworkFile.parse(text).network())
          .isEqualTo(NetworkFile.parse(model(X)).network());
    }
  }

  @Test
  void whatIsLeftOutIsSaid() {
    String text =
        model("<compartment id='C'/>", species("A", ""), "<reaction id='r'/>", "<constraint/>");
    assertThat(NetworkFile.parse(text).warnings())
        .containsExactly(
            "<text>:2:1: C has no size, so it is taken as 1",
            "<text>:3:1: A has no initial value, so it is taken as 0",
            "<text>:4:1: The reaction r has no kinetic law, so its rate is 0",
            "<text>:5:1: This constraint is not checked. It has no effect on a solution");
    refused(model(X, "<parameter id='k'/>", rateRule("x", "k")), 3, "k is used, but has no value");
  }

  @Test
  void aTriggerThatHoldsForOneInstantOfTheStateIsPointedOut() {
    Function<String, List<String>> warnings =
        trigger ->
            NetworkFile.parse(model(X, rateRule("x", "1"), event(trigger, "0", "x", "0")))
                .warnings();
    assertThat(warnings.apply("(eq x 2)")).singleElement().asString().contains(":4:", "instant");
    assertThat(warnings.apply("(or (eq time 2) (not (lt x 2)) (eq (floor x) 2))")).isEmpty();
  }

  @Test
  void aModelWithNoOneMeaningIsRefused() {
    refused(model(X, X), 3, "defined on line 2 already");
    refused(model(X, rule("x", "y")), 3, "y is not defined");
    refused(model(X, rule("x", "(plus x 1)")), 2, "in terms of itself");
    refused(model(X, rule("x", "1"), rateRule("x", "1")), 4, "has an assignment rule");
    refused(model(X, rule("x", "1"), initially("x", "1")), 4, "has an assignment rule");
    refused(model(X, event("true", "0", "x", "1", "x", "2")), 3, "assigns x twice");
    refused(model(CELL, A, rateRule("A", "1"), reaction("r", "A ->", "1")), 5, "boundary species");
    refused(model(A), 2, "no compartment named C");
    refused(model(X, function("f", "(lambda (@f))")), 3, "calls itself");
    refused(model(X, function("f", "(lambda 1)"), rule("x", "(@f 1)")), 4, "takes 0 arguments");
    refused(model(X, rule("x", "(divide 1 2 3)")), 3, "takes two arguments");
    refused(model(X, rule("x", "(curl 1)")), 3, "no operator");
    refused(model(X, rule("x", "1d")), 3, "not a number");
    refused(model(X, parameter("y", 1), rule("x", "time"), rule("y", "(rateOf x)")), 2, "rateOf");
    refused(model(X).replace("listOfParameters", "listOfParams"), 1, "no <listOfParams>");
    refused(model(compartment("C", 0), A), 3, "Make it finite");
    refused(
        model(
            CELL,
            species("A", "initialConcentration='1'"),
            rule("C", "A"),
            rateRule("A", "1"),
            event("true", "0", "A", "2")),
        3,
        "no one value");
    refused(model(), 1, "nothing to solve");
  }

  @Test
  void whatIsNotSbmlOrIsCutShortIsRefused() {
    refused("<!DOCTYPE html>\n<html>", 1, "web page");
    refused("<?xml version='1.0'?>\n<html lang='en'></html>", 2, "web page");
    refused("<svg/>", 1, "its first element is <svg>");
    refused(model(X).replace("</model>", "</modle>"), 2, "not well-formed");
    String whole = model(CELL, A, reaction("r", "A ->", "A"));
    for (int length = 1; length < whole.length(); length++) {
      String start = whole.substring(0, length);
      assertThatExceptionOfType(ModelFileException.class)
          .as(start)
          .isThrownBy(() -> NetworkFile.parse(start))
          .withMessageContaining("cut short");
    }
  }

  @Test
  void noDtdOrEntityIsFollowed(@TempDir Path folder) throws IOException {
    Path value = Files.writeString(folder.resolve("value.txt"), "1");
    String body = model(X, rule("x", "1")).replace("<cn> 1 ", "<cn>&one;");
    refused(
        "<!-- -->\n<!DOCTYPE sbml [<!ENTITY one SYSTEM '" + value.toUri() + "'>]>" + body,
        2,
        "DOCTYPE");
    refused(body, 3, "not well-formed");
  }

  @Test
  void nestingAndExpansionAreLimited() {
    IntFunction<String> nested =
        depth -> model(X, rule("x", "(abs ".repeat(depth) + "-2" + ")".repeat(depth)));
    assertThat(NetworkFile.parse(nested.apply(3000)).parameters()).containsEntry("x", 2.0);
    refused(nested.apply(10_000), 3, "more than 10,000 XML elements inside each other");

    String prefixes =
        IntStream.range(0, 600)
            .mapToObj(i -> " xmlns:p" + i + "='n'")
            .collect(Collectors.joining());
    refused(
        model(X).replace("<model", "<model" + prefixes).replace(" id=", prefixes + " id="),
        1,
        "1,000 XML namespaces");

    List<String> doubling = new ArrayList<>(List.of(X, function("f0", "(lambda (bvar a) a)")));
    for (int i = 1; i < 40; i++) {
      doubling.add(
          function("f" + i, "(lambda (bvar a) (plus (@f%s a) (@f%1$s a)))".formatted(i - 1)));
    }
    assertThatExceptionOfType(ModelFileException.class)
        .isThrownBy(() -> NetworkFile.parse(model(doubling.toArray(String[]::new))))
        .withMessageContaining("terms to expand its functions");
  }

  @Test
  void aMutatedFileGivesANetworkOrAPlacedRefusal() {
    List<String> tokens = Splitter.onPattern("(?=<)|(?<=[>'])|(?=')").splitToList(showcase());
    List<String> odd =
        List.of(
            "",
            "0",
            "-1",
            "NaN",
            "INF",
            "1e999",
            "A",
            "C",
            "T",
            "bind",
            "true",
            "<sep/>",
            "<apply/>",
            "<math/>",
            "&#0;",
            "%s");
    ListMultimap<String, String> byShape = Multimaps.index(tokens, SbmlRefusalTest::shape);
    int trials = Trials.count(400, 30_000);
    int read = 0;
    for (int seed = 0; seed < trials; seed++) {
      Random random = new Random(seed);
      List<String> mutant = new ArrayList<>(tokens);
      for (int n = random.nextInt(3); n >= 0; n--) {
        int at = random.nextInt(mutant.size());
        String shape = shape(tokens.get(at));
        List<String> pool = random.nextBoolean() ? odd : byShape.get(shape);
        if (!shape.equals("markup") || random.nextInt(8) == 0) {
          mutant.set(at, pool.get(random.nextInt(pool.size())));
        } else {
          n++;
        }
      }
      String text = String.join("", mutant);
      try {
        assertThat(NetworkFile.parse(text).network().species()).isNotEmpty();
        read++;
      } catch (ModelFileException refusal) {
        assertThat(refusal.line()).as(text).isBetween(1, (int) text.lines().count());
      }
    }
    assertThat(read).isBetween(trials / 20, trials / 2);
  }

  /** Tokens of the same shape can often stand in for each other. */
  private static String shape(String token) {
    return token.matches("<\\w+/>")
        ? "empty"
        : token.matches("\\s*[-\\w.]+\\s*") ? "word" : "markup";
  }
}
