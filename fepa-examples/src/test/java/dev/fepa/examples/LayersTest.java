package dev.fepa.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import dev.fepa.internal.parameter.Variation;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.internal.equations.Dynamics;
import dev.fepa.ode.internal.equations.Kinetics;
import dev.fepa.ode.internal.equations.Readout;
import dev.fepa.ode.internal.jumps.JumpProcess;
import dev.fepa.ode.internal.problem.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The main source depends one way only. */
class LayersTest {
  /**
   * The layers below {@code dev.fepa}, from the bottom. A package may use its own line and those
   * above it in this table. It belongs to the longest name that it starts with.
   */
  private static final List<List<String>> LAYERS =
      table(
          """
      (root) internal io
      ode
      chain fit
      lump
      examples.plot
      examples.paper
      examples.cli.output
      examples.cli.input
      examples.cli.analysis
      examples.cli examples
      """);

  /**
   * The order within those layers, in the same form. A package that is not named here, and does not
   * lie below one that is, has only the rules of its layer and may form no circle of files.
   */
  private static final List<List<String>> INTERNALS =
      table(
          """
      internal.collect
      internal.kernel
      internal.formula internal.model.Spelling
      internal.program
      internal.model internal.network internal.parameter
      internal.classes internal.reaction internal.replicas internal.serial
      io.internal.syntax io.internal.table
      io.internal.expand io.internal.reactions io.internal.sbml
      io.internal.write
      ode.internal.parallel
      ode.internal.sparse
      ode.internal.stiff
      ode.internal.equations
      ode.internal.circuit ode.internal.switching
      ode.internal.solve
      ode.internal.flows ode.internal.reactions
      ode.internal.models
      ode.internal.jumps ode.internal.sbml
      ode.internal.problem
      ode.internal.hipparchus ode.internal.steady
      ode.internal.experiment
      ode.internal.measure
      ode.internal.estimate ode.internal.sensitivity
      chain.internal.exact chain.internal.noise chain.internal.simulate
      chain.internal.passage
      fit.internal.search fit.internal.study
      fit.internal.input fit.internal.likelihood
      fit.internal.estimate
      lump.internal.search
      lump.internal.quotient lump.internal.reactions lump.internal.linear
      lump.internal.atoms
      lump.internal.checks lump.internal.represent lump.internal.states
      lump.internal.correct
      lump.internal.bounds
      lump.internal.target
      """);

  /** What a caller starts from. The code behind these may use only the API's values. */
  private static final Set<String> ENTRY_POINTS =
      Set.copyOf(
          Splitter.on(CharMatcher.whitespace())
              .omitEmptyStrings()
              .splitToList(
                  """
      io.InputFile io.ModelFile io.NetworkFile
      ode.FluidSystem ode.FullSystem ode.FluidOde ode.ReactionOde ode.Sweep ode.SbmlFile
      chain.MarkovChain chain.LinearNoise chain.Passage fit.Fit
      lump.Lumping lump.LumpedOde lump.LumpedSystem lump.LumpedNetwork
      """));

  /**
   * Files that use each other, a group to a line. In each, a public signature names or makes a
   * value of the others. No group may grow, and none may be added.
   */
  private static final List<List<String>> CIRCLES =
      table(
          """
      Atom Cooperation Model
      MassAction Min Synchronisation
      InputFile ModelFile NetworkFile
      FluidOde FullSystem ReactionOde ReplicatedOde SystemReader TabledOde
      Comparison LumpedTrajectory
      """);

  /** What an analysis or a command may know of a system. Their subtypes are its kinds. */
  private static final List<Class<?>> ABSTRACTIONS =
      List.of(
          FluidSystem.class,
          Problem.class,
          Dynamics.class,
          Kinetics.class,
          Readout.class,
          JumpProcess.class,
          Variation.class);

  private static final List<JavaClass> CLASSES = mainClasses();

  /** Between different files, by their names below {@code dev.fepa}. */
  private static final List<Use> USES =
      CLASSES.stream()
          .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
          .filter(use -> use.getTargetClass().getPackageName().startsWith("dev.fepa"))
          .map(use -> new Use(file(use.getOriginClass()), file(use.getTargetClass())))
          .filter(use -> !use.from.equals(use.to))
          .distinct()
          .toList();

  /** Reading the tests' classes and those of libraries would take most of the time. */
  private static List<JavaClass> mainClasses() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    return List.copyOf(
        new ClassFileImporter()
            .withImportOption(LayersTest::isInMainSource)
            .importPackages("dev.fepa"));
  }

  @Test
  void noPackageUsesAHigherLayer() {
    assertThat(CLASSES).hasSizeGreaterThan(500);
    assertThat(USES).allMatch(use -> line(LAYERS, use.from).isPresent(), "is in a layer");
    assertThat(USES).filteredOn(use -> use.rises(LAYERS) || use.rises(INTERNALS)).isEmpty();
  }

  @Test
  void noInternalCodeCallsAnEntryPointOfItsOwnLayer() {
    assertThat(USES)
        .filteredOn(use -> isInternal(use.from) && ENTRY_POINTS.contains(use.to))
        .filteredOn(use -> line(LAYERS, use.from).equals(line(LAYERS, use.to)))
        .isEmpty();
  }

  @Test
  void noPublicMemberOfTheApiMentionsAnInternalType() {
    assertThat(
            CLASSES.stream()
                .filter(type -> !isInternal(file(type)) && !file(type).startsWith("examples."))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(
                    member ->
                        member.getAllInvolvedRawTypes().stream()
                            .anyMatch(
                                type -> type.getName().matches("dev\\.fepa.*\\.internal\\..*")))
                .map(member -> member.getFullName()))
        .isEmpty();
  }

  @Test
  void modelsUseFilesOnlyToPrintThemselves() {
    assertThat(USES)
        .filteredOn(use -> use.from.matches("[A-Z].*|internal\\..*") && use.to.startsWith("io."))
        .containsExactly(new Use("Model", "io.internal.write.PepaText"));
  }

  /**
   * The released API forces two kinds of use, which do not count. Internal code takes and gives the
   * API's values, and a serializable value hands itself to the form that reads it back.
   */
  @Test
  void noFilesUseEachOtherInACircle() {
    MutableGraph<String> graph = GraphBuilder.directed().build();
    USES.stream()
        .filter(use -> isInternal(use.to) || !(isInternal(use.from) || use.to.endsWith("Form")))
        .forEach(use -> graph.putEdge(use.from, use.to));
    Map<String, Set<String>> reached =
        Maps.toMap(graph.nodes(), file -> Graphs.reachableNodes(graph, file));
    assertThat(
            graph.nodes().stream()
                .map(
                    file ->
                        reached.get(file).stream()
                            .filter(other -> reached.get(other).contains(file))
                            .map(other -> other.replaceFirst(".*\\.", ""))
                            .sorted()
                            .toList())
                .filter(
                    circle ->
                        circle.size() > 1
                            && CIRCLES.stream().noneMatch(known -> known.containsAll(circle)))
                .distinct())
        .isEmpty();
  }

  /** The bytecode does not tell a cast in the source from one that generics need. */
  @Test
  void onlyLumpingAndSerializingAskForTheKindOfASystem() {
    String kinds =
        CLASSES.stream()
            .filter(
                type ->
                    ABSTRACTIONS.stream()
                        .anyMatch(base -> type.isAssignableTo(base) && !type.isEquivalentTo(base)))
            .map(JavaClass::getSimpleName)
            .filter(name -> !name.isEmpty())
            .collect(Collectors.joining("|", "([A-Z]\\w*\\.)?(", ")"));
    Pattern asks =
        Pattern.compile(
            "instanceof\\s+K\\b|\\B\\(K\\)\\s+[\\w(]|\\bK\\.class(::|\\.)(isInstance|cast)"
                .replace("K", kinds));
    assertThat(
            CLASSES.stream()
                .map(LayersTest::file)
                .distinct()
                .filter(file -> asks.matcher(source(file)).find()))
        .containsExactlyInAnyOrder("lump.LumpingSearch", "ode.OptionsForm", "ode.SolutionForm");
  }

  private record Use(String from, String to) {
    boolean rises(List<List<String>> table) {
      return line(table, to).orElse(-1) > line(table, from).orElse(table.size());
    }
  }

  private static List<List<String>> table(String text) {
    return text.lines().map(Splitter.on(' ')::splitToList).toList();
  }

  private static boolean isInternal(String file) {
    return file.contains("internal.");
  }

  private static Optional<Integer> line(List<List<String>> table, String file) {
    for (String part = file.contains(".") ? file : "(root)";
        !part.isEmpty();
        part = part.replaceFirst("\\.?[^.]+$", "")) {
      for (int line = 0; line < table.size(); line++) {
        if (table.get(line).contains(part)) {
          return Optional.of(line);
        }
      }
    }
    return Optional.empty();
  }

  private static String file(JavaClass type) {
    return type.getBaseComponentType().getName().replaceAll("^dev\\.fepa\\.|\\$.*", "");
  }

  /** The tests, their fixtures and the benchmarks share the class path. */
  private static boolean isInMainSource(Location classFile) {
    return path(classFile.asURI().toString().replaceFirst(".*/dev/fepa/([^$.]*).*", "$1"))
        .isPresent();
  }

  private static Optional<Path> path(String file) {
    return Stream.of("core", "ode", "lump", "examples")
        .map(
            module ->
                Path.of(
                    "..",
                    "fepa-" + module,
                    "src/main/java/dev/fepa",
                    file.replace('.', '/') + ".java"))
        .filter(Files::exists)
        .findFirst();
  }

  private static String source(String file) {
    try {
      return Files.readString(path(file).orElseThrow());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
