package dev.fepa.lump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import dev.fepa.ode.FluidSystem;
import dev.fepa.ode.Measure;
import dev.fepa.ode.SolveOptions;
import dev.fepa.ode.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded laws over families of copies, whose members are named as S0_0, S0_1, S1_0 and so on. */
final class PlantedLaws {
  static final SolveOptions PLAIN = SolveOptions.until(2).step(0.4).tolerance(1e-9);

  private static final List<String> SHAPES =
      List.of(
          "1/(K + #)",
          "#/(2 + # + #)",
          "tanh(#^2/(K^2 + #^2))",
          "exp(-#/9)",
          "(2 + sin(time))",
          "min(1, #/3)",
          "(1 + tanh(# - #))",
          "if(time > 0.5, 1, 0.5)",
          "1/(1 + #*#)",
          "if(# + 1e6 > #, 1, 3)");

  private final Random random;
  private final int families;
  private final int copies;

  /** Whether a law reads only whole families, which suits forward lumping. */
  private final boolean readsSums;

  PlantedLaws(Random random, int families, int copies) {
    this.random = random;
    this.families = families;
    this.copies = copies;
    readsSums = random.nextBoolean();
  }

  static String name(int family, int copy) {
    return "S" + family + "_" + copy;
  }

  /** One law for each copy. Now and then that of the last copy is a near miss. */
  List<String> next() {
    String[] pieces = SHAPES.get(random.nextInt(SHAPES.size())).split("#", -1);
    List<IntFunction<String>> leaves =
        Stream.generate(this::leaf).limit(pieces.length - 1).toList();
    List<String> laws = new ArrayList<>();
    for (int copy = 0; copy < copies; copy++) {
      StringBuilder law = new StringBuilder(pieces[0]);
      for (int i = 0; i < leaves.size(); i++) {
        law.append(leaves.get(i).apply(copy)).append(pieces[i + 1]);
      }
      laws.add(law.toString());
    }
    String last = laws.get(copies - 1);
    laws.set(
        copies - 1,
        switch (random.nextInt(24)) {
          case 0 -> last.replace("K", "L");
          case 1 -> last.replace("(2 +", "(2.1 +").replace("^2", "^3");
          case 2 -> last.replaceFirst("S\\d_[\\d*]", name(0, 0));
          case 3 -> last.replace("K", "sameAsK");
          default -> last;
        });
    return laws;
  }

  private IntFunction<String> leaf() {
    int family = random.nextInt(families);
    int shift = random.nextInt(copies);
    return switch (random.nextInt(readsSums ? 2 : 5)) {
      case 0 -> copy -> "population(S" + family + "_*)";
      case 1 ->
          copy ->
              IntStream.range(0, copies)
                  .mapToObj(c -> "population(" + name(family, (c + copy) % copies) + ")")
                  .collect(Collectors.joining(" + ", "(", ")"));
      default -> copy -> "population(" + name(family, (copy + shift) % copies) + ")";
    };
  }

  /** A solve that may dose, and change the parameters K and k at a time or on a condition. */
  SolveOptions experiment() {
    SolveOptions options = PLAIN;
    return switch (random.nextInt(10)) {
      case 0 -> options.at(0.7, "population(" + name(random.nextInt(families), 1) + ") += 3");
      case 1 -> options.at(0.7, "population(S0_*) = 2");
      case 2 -> options.at(0.7, "K = 7");
      case 3 -> options.when(leaf().apply(0) + " < 5 * time", "K = 2 * K");
      case 4 -> options.when(leaf().apply(1) + " < 5 * time", "k = 3");
      case 5 -> options.at(0.9, "k = 1 + " + leaf().apply(0) + "/4");
      default -> options;
    };
  }

  /** Holds each column of a lumping, and each measure that it gives, against the full system. */
  static void assertMatches(
      LumpedOde lumped, FluidSystem full, SolveOptions options, List<Measure> measures) {
    List<String> columns = lumped.stateColumns();
    List<Measure> truths = new ArrayList<>();
    lumped.partition().columnBlocks().forEach(block -> truths.add(Measure.population(block)));
    List<Measure> given =
        measures.stream().filter(measure -> gives(lumped, options, measure)).toList();
    Trajectory small = lumped.solve(options.only(columns), given);
    Trajectory whole =
        full.measure(options, Stream.concat(truths.stream(), given.stream()).distinct().toList());
    for (int c = 0; c < columns.size(); c++) {
      assertClose(
          small.values(columns.get(c)),
          whole.values(truths.get(c)),
          lumped + ": " + columns.get(c));
    }
    given.forEach(
        measure ->
            assertClose(small.values(measure), whole.values(measure), lumped + ": " + measure));
  }

  static void assertClose(double[] values, double[] truth, String what) {
    assertThat(values).as(what).containsExactly(truth, within(1e-6 * (1 + Doubles.max(truth))));
  }

  private static boolean gives(LumpedOde lumped, SolveOptions options, Measure measure) {
    try {
      return lumped.measure(options.tolerance(1e-4), List.of(measure)).columns().size() == 1;
    } catch (IllegalArgumentException hidden) {
      assertThat(hidden).hasMessageContaining("does not preserve");
      return false;
    }
  }
}
