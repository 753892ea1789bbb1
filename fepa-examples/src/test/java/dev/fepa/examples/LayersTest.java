package dev.fepa.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The main source depends one way only. */
class LayersTest {
  /**
   * The layers below {@code dev.fepa}, from the bottom. A package may use its own line and those
   * above it in this table. It belongs to the longest name that it starts with.
   */
  private static final List<List<String>> LAYERS =
      """
      internal.collect
      (root) internal io
      ode.internal.parallel ode.internal.sparse
      ode
      chain
      lump
      examples.plot
      examples.paper
      examples.cli.output
      examples.cli.input
      examples.cli.analysis
      examples.cli examples
      """
          .lines()
          .map(Splitter.on(' ')::splitToList)
          .toList();

  private static final List<JavaClass> CLASSES = mainClasses();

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
    assertThat(
            dependencies()
                .filter(use -> layer(use.getTargetClass()) > layer(use.getOriginClass()))
                .map(use -> file(use.getOriginClass()) + " uses " + file(use.getTargetClass()))
                .distinct())
        .isEmpty();
  }

  private static Stream<Dependency> dependencies() {
    return CLASSES.stream()
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(use -> use.getTargetClass().getPackageName().startsWith("dev.fepa"));
  }

  private static int layer(JavaClass type) {
    String name = type.getPackageName().replaceFirst("^dev\\.fepa\\.?", "");
    for (String part = name.isEmpty() ? "(root)" : name;
        !part.isEmpty();
        part = part.replaceFirst("\\.?[^.]+$", "")) {
      for (int layer = 0; layer < LAYERS.size(); layer++) {
        if (LAYERS.get(layer).contains(part)) {
          return layer;
        }
      }
    }
    throw new AssertionError(name + " is in no layer");
  }

  private static String file(JavaClass type) {
    return type.getBaseComponentType().getName().replaceFirst("\\$.*", "");
  }

  /** The tests, their fixtures and the benchmarks share the class path. */
  private static boolean isInMainSource(Location classFile) {
    String source =
        classFile
            .asURI()
            .toString()
            .replaceFirst(".*/(dev/fepa/[^$.]*).*", "src/main/java/$1.java");
    return Stream.of("core", "ode", "lump", "examples")
        .anyMatch(module -> Files.exists(Path.of("..", "fepa-" + module, source)));
  }
}
