package dev.fepa.fit;

import static dev.fepa.testing.SbmlText.compartment;
import static dev.fepa.testing.SbmlText.initially;
import static dev.fepa.testing.SbmlText.parameter;
import static dev.fepa.testing.SbmlText.reaction;
import static dev.fepa.testing.SbmlText.rule;
import static dev.fepa.testing.SbmlText.species;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.base.Splitter;
import dev.fepa.fit.internal.input.Petab;
import dev.fepa.fit.internal.likelihood.Likelihood;
import dev.fepa.fit.internal.search.Quadratic;
import dev.fepa.fit.internal.study.Unknown;
import dev.fepa.io.ModelFileException;
import dev.fepa.testing.Corpus;
import dev.fepa.testing.SbmlText;
import dev.fepa.testing.Trials;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * PEtab problems. In the small one, A is made at the rate k and lost at the rate d·A, and B is lost
 * so too.
 */
class PetabTest {
  private static final String MODEL =
      SbmlText.model(
          compartment("C", 2),
          species("A", "initialConcentration='1'"),
          species("B", "initialConcentration='1'"),
          parameter("k", 1),
          parameter("d", 1),
          parameter("gain", 1),
          parameter("twice", 0),
          parameter("sum", 0),
          initially("twice", "(times 2 gain)"),
          rule("sum", "(plus A B)"),
          reaction("make", "-> A", "(times C k)"),
          reaction("lose", "A ->", "(times C d A)"),
          reaction("fade", "B ->", "(times C d B)"));

  /** A bar stands for a tab. */
  private static final Map<String, String> FILES =
      Map.of(
          "p.yaml",
              """
      format_version: 1.0.0
      parameter_file: [parameters.tsv]
      problems:
      - {sbml_files: [model.xml], condition_files: [conditions.tsv], observable_files: [observables.tsv], measurement_files: [measurements.tsv]}
      """,
          "model.xml", MODEL,
          "parameters.tsv",
              """
      parameterId|parameterScale|lowerBound|upperBound|nominalValue|estimate|objectivePriorType|objectivePriorParameters
      k0|log10|0.01|100|3|1|logNormal|1;0.5
      k1|lin|0|10|1|1|laplace|2;4
      d|log|0.01|100|0.5|1|parameterScaleNormal|0;2
      b0|lin|0|10|4|1
      gain|log10|0.1|10|1.5|1
      noise|log10|0.001|10|0.1|1
      """,
          "conditions.tsv",
              """
      conditionId|k|B|A|C
      before|k0||NaN|
      after|k1|b0|NaN|5
      """,
          "observables.tsv",
              """
      observableId|observableFormula|noiseFormula|observableTransformation|noiseDistribution
      scaled|twice * A + observableParameter1_scaled|noiseParameter1_scaled * scaled||
      total|sum**2 + log(time + 1) + log(8, 2)|0.3|log10|laplace
      """,
          "measurements.tsv",
              """
      observableId|preequilibrationConditionId|simulationConditionId|time|measurement|observableParameters|noiseParameters
      scaled|before|after|1|14|0.5|noise
      scaled|before|after|inf|7|b0|0.2
      total|before|after|2|30||
      scaled||before|1|9|0|noise
      """);

  @TempDir Path folder;

  /** The problem with each of some texts replaced by the next. */
  private Path problem(String... edits) throws IOException {
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      String text = file.getValue();
      for (int i = 0; i < edits.length; i += 2) {
        text = text.replace(edits[i], edits[i + 1]);
      }
      Files.writeString(folder.resolve(file.getKey()), text.replace('|', '\t'));
    }
    return folder.resolve("p.yaml");
  }

  private static double normal(double x, double centre, double size) {
    return -Math.pow((x - centre) / size, 2) / 2 - Math.log(size * Math.sqrt(2 * Math.PI));
  }

  @Test
  void theLikelihoodIsThatOfTheSpecification() throws IOException {
    double first = 3 * (2 + 4 * Math.exp(-0.5)) + 0.5;
    double total = Math.pow(2 + 8 * Math.exp(-1), 2) + Math.log(3) + 3;
    double last = 3 * (6 - 5 * Math.exp(-0.5));
    FitResult result = Fit.readPetab(problem()).evaluate();
    assertThat(result.logLikelihood())
        .isCloseTo(
            normal(14, first, 0.1 * first)
                + normal(7, 10, 2)
                + normal(9, last, 0.1 * last)
                - Math.abs(Math.log10(30 / total)) / 0.3
                - Math.log(2 * 0.3 * 30 * Math.log(10)),
            within(1e-6));
    assertThat(result.logPrior())
        .isCloseTo(
            normal(Math.log(3), 1, 0.5)
                - Math.log(3)
                - 0.25
                - Math.log(8)
                + normal(Math.log(0.5), 0, 2),
            within(1e-12));
  }

  @Test
  void aValueMayComeFromAnotherPlace() throws IOException {
    double right = Fit.readPetab(problem()).evaluate().logLikelihood();
    for (String[] edits :
        new String[][] {
          {"id='d' value='1.0'", "id='d'", "id='k' value='1.0'", "id='k'"},
          {"id='d' value='1.0'", "id='d' value='NaN'", "id='k' value='1.0'", "id='k' value='INF'"},
          {"|A|C", "|offset|C", "|NaN|", "|3|", "log(8, 2)", "offset"},
          {
            "twice * A",
            "observableParameter2_scaled * A",
            "0.5|noise",
            "0.5;twice|noise",
            "b0|0.2",
            "b0;3|0.2",
            "|0|noise",
            "|0;3|noise"
          }
        }) {
      assertThat(Fit.readPetab(problem(edits)).evaluate().logLikelihood())
          .isCloseTo(right, within(1e-9));
    }
  }

  @Test
  void theGradientIsThatOfDifferences() throws IOException {
    Likelihood likelihood = new Likelihood(Petab.read(problem("NaN|5", "NaN|gain")));
    Function<double[], Quadratic> near =
        point -> {
          double[] values = likelihood.values(point);
          return likelihood.quadratic(
              point, likelihood.predictor.solve(values, 1e-11, true).predictions(values), true);
        };
    double[] point = likelihood.coordinates(likelihood.study.given());
    double[] gradient = near.apply(point).gradient();
    for (int u = 0; u < point.length; u++) {
      double[] up = point.clone();
      double[] down = point.clone();
      up[u] += 1e-4;
      down[u] -= 1e-4;
      assertThat(gradient[u])
          .isCloseTo(
              (near.apply(up).cost() - near.apply(down).cost()) / 2e-4, withinPercentage(0.05));
    }
  }

  @Test
  void aFlatPriorNarrowsTheRangeAndStartsFollowTheirOwn() throws IOException {
    Unknown narrowed =
        Petab.read(problem("logNormal|1;0.5", "parameterScaleUniform|0;1")).unknowns().get(0);
    assertThat(new double[] {narrowed.low(), narrowed.high()})
        .containsExactly(new double[] {1, 10}, within(1e-12));
    Unknown started =
        Petab.read(problem("objectivePrior", "initializationPrior", "1;0.5", "1;1e-9"))
            .unknowns()
            .get(0);
    assertThat(started.starts().draw(new SplittableRandom(1))).isCloseTo(Math.E, within(1e-6));
    assertThat(started.prior()).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      1.0.0             # 2.0.0                      # p.yaml:1:17: PEtab version
      problems:         # 'problems: ['              # This is no YAML
      [model.xml]       # [model.xml, more.xml]      # Only one entry of sbml_files
      [model.xml]       # [model.xml], mapping_files: [m.tsv] # mapping_files are not supported
      [conditions.tsv]  # '["file://conditions.tsv"]' # A URL is not supported
      log10|laplace     # log10|cauchy               # The noiseDistribution cauchy is not supported
      logNormal         # gamma                      # The objectivePriorType gamma is not supported
      1;0.5             # 1                          # This prior needs two numbers
      1;0.5             # 1;                         # "" is no number
      k0|log10|0.01     # k0|log10|-1                # searched on a log scale
      conditionId|k|B   # conditionId|k|sum          # A condition cannot set sum
      conditionId|k|B   # conditionId|d|B            # d is in the parameter table too
      conditionId|k|B   # conditionId||B             # no parameter, species or compartment ""
      gain|log10        # sum|log10                  # The parameter table cannot set sum
      after|k1          # after|k2                   # k2 is no finite number and no parameter
      after|k1|b0       # after|B|k                  # is defined in terms of itself
      twice * A         # twise * A                  # twise is not in the model
      total|before      # total|befor                # The condition table has no befor. Did you mean before?
      14|0.5|           # 14|0.5;1|                  # scaled has 1 placeholders for observableParameters, but this row gives 2
      2|30              # 2|0                        # needs measurements above 0
      2|30              # inf|30                     # A formula of the time has no value in the steady state
      """)
  void whatIsWrongOrNotSupportedIsRefusedByName(String text, String replacement, String cause) {
    assertThatThrownBy(() -> Fit.readPetab(problem(text, replacement)))
        .isInstanceOf(ModelFileException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void thePublicProblemsHaveTheirLikelihoods() throws IOException {
    try (FileSystem archive =
        FileSystems.newFileSystem(Corpus.folder("sbml").resolve("petab.zip"))) {
      List<String> index = Files.readAllLines(archive.getPath("index.tsv"));
      assertThat(index).hasSizeGreaterThan(20);
      for (String line : index.subList(1, index.size())) {
        List<String> cells = Splitter.on('\t').splitToList(line);
        assertThat(Fit.readPetab(archive.getPath(cells.get(0))).evaluate().logLikelihood())
            .as(line)
            .isCloseTo(Double.parseDouble(cells.get(1)), within(0.001));
      }
      Fit boehm = Fit.readPetab(archive.getPath("Boehm/Boehm_JProteomeRes2014.yaml"));
      assertThat(boehm.starts(Trials.count(15, 100)).run().logLikelihood()).isGreaterThan(-138.23);
    }
  }
}
