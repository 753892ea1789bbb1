package dev.fepa.lump;

import com.google.common.primitives.Ints;
import dev.fepa.Fepa;
import dev.fepa.NetworkBuilder;
import dev.fepa.ReactionNetwork;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.PairTable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * A random polynomial system with a planted linear lumping, and a literal search for the smallest.
 * The planted sums y = Lx get any ODEs in y, the species that are no pivots any ODEs in x, and the
 * pivots what is left.
 */
final class PlantedSums {
  private static final int PARAMETERS = 3;

  /** A parameter, or −1 for none, times some species in rising order. */
  private record Term(int parameter, List<Integer> factors) {}

  final int species;
  final int planted;
  private final Random random;
  private final int[][] sums;
  private final int[] observed;

  /** By species: the coefficient of each term of its derivative. */
  private final List<Map<Term, Integer>> field = new ArrayList<>();

  PlantedSums(long seed) {
    random = new Random(PairTable.scramble(seed));
    species = 3 + random.nextInt(6);
    planted = 1 + random.nextInt(species - 1);
    List<Integer> order = new ArrayList<>(Ints.asList(Indices.range(species)));
    Collections.shuffle(order, random);
    sums = new int[planted][species];
    order.forEach(s -> field.add(new LinkedHashMap<>()));
    for (int v = 0; v < planted; v++) {
      sums[v][order.get(v)] = 1;
    }
    for (int s : order.subList(planted, species)) {
      field.get(s).put(new Term(parameter(), List.of(random.nextInt(species))), coefficient());
      for (int v = 0; v < planted; v++) {
        sums[v][s] = random.nextInt(6) - 2;
        int weight = sums[v][s];
        Map<Term, Integer> pivot = field.get(order.get(v));
        field.get(s).forEach((term, c) -> pivot.merge(term, -weight * c, Integer::sum));
      }
    }
    for (int i = 0; i < 2 * planted; i++) {
      Term constant = new Term(parameter(), List.of());
      addProduct(
          field.get(order.get(i % planted)),
          constant,
          coefficient(),
          random.ints(random.nextInt(3), 0, planted).toArray());
    }
    observed = sums[0];
  }

  private int parameter() {
    return random.nextInt(PARAMETERS + 1) - 1;
  }

  private int coefficient() {
    return (1 + random.nextInt(3)) * (random.nextBoolean() ? 1 : -1);
  }

  /** Adds a term times some of the planted sums, multiplied out. */
  private void addProduct(Map<Term, Integer> to, Term term, int coefficient, int[] variables) {
    if (variables.length == 0) {
      to.merge(term, coefficient, Integer::sum);
      return;
    }
    for (int s = 0; s < species; s++) {
      List<Integer> factors = Stream.concat(term.factors.stream(), Stream.of(s)).sorted().toList();
      addProduct(
          to,
          new Term(term.parameter, factors),
          coefficient * sums[variables[0]][s],
          Arrays.copyOfRange(variables, 1, variables.length));
    }
  }

  /** The system with a reaction for each term. Its numbers are in tenths, which doubles are not. */
  ReactionNetwork network() {
    return Fepa.network(
        n -> {
          IntStream.range(0, PARAMETERS).forEach(p -> n.parameter("k" + p, p));
          Map<String, Integer> weights = new LinkedHashMap<>();
          for (int s = 0; s < species; s++) {
            n.species("X" + s, "%d + k0".formatted(s % 3));
            weights.put("X" + s, observed[s]);
            String made = "X" + s;
            field.get(s).forEach((term, c) -> react(n, term, c, made));
          }
          n.observable("seen", weights);
        });
  }

  private static void react(NetworkBuilder n, Term term, int coefficient, String made) {
    String taken = term.factors.stream().map(s -> "X" + s).collect(Collectors.joining(" + "));
    n.reaction(
        taken.isEmpty() ? "0 -> " + made : taken + " -> " + taken + " + " + made,
        coefficient + "*0.1" + (term.parameter < 0 ? "" : "*k" + term.parameter));
  }

  /**
   * The reduced echelon form of the least space that holds the observable, and is closed under the
   * matrix of each term of the Jacobian.
   */
  List<BigFraction[]> smallest() {
    Map<Term, int[][]> matrices = new LinkedHashMap<>();
    for (int i = 0; i < species; i++) {
      for (Map.Entry<Term, Integer> entry : field.get(i).entrySet()) {
        Term term = entry.getKey();
        for (int f = 0; f < term.factors.size(); f++) {
          List<Integer> others = new ArrayList<>(term.factors);
          int j = others.remove(f);
          matrices
                  .computeIfAbsent(
                      new Term(term.parameter, others), t -> new int[species][species])[i][j] +=
              entry.getValue();
        }
      }
    }
    List<BigFraction[]> rows = new ArrayList<>();
    Deque<BigFraction[]> pending = new ArrayDeque<>();
    pending.add(Arrays.stream(observed).mapToObj(BigFraction::new).toArray(BigFraction[]::new));
    while (!pending.isEmpty()) {
      BigFraction[] vector = pending.remove();
      if (insert(rows, vector.clone())) {
        matrices.values().forEach(matrix -> pending.add(times(vector, matrix)));
      }
    }
    rows.sort(Comparator.comparingInt(PlantedSums::leading));
    return rows;
  }

  private static BigFraction[] times(BigFraction[] vector, int[][] matrix) {
    BigFraction[] product = new BigFraction[vector.length];
    Arrays.fill(product, BigFraction.ZERO);
    for (int i = 0; i < vector.length; i++) {
      for (int j = 0; j < vector.length; j++) {
        product[j] = product[j].add(vector[i].multiply(matrix[i][j]));
      }
    }
    return product;
  }

  private static boolean insert(List<BigFraction[]> rows, BigFraction[] vector) {
    rows.forEach(row -> eliminate(vector, row));
    if (leading(vector) < 0) {
      return false;
    }
    BigFraction lead = vector[leading(vector)];
    Arrays.setAll(vector, j -> vector[j].divide(lead));
    rows.forEach(row -> eliminate(row, vector));
    return rows.add(vector);
  }

  private static void eliminate(BigFraction[] from, BigFraction[] row) {
    BigFraction times = from[leading(row)];
    Arrays.setAll(from, j -> from[j].subtract(row[j].multiply(times)));
  }

  private static int leading(BigFraction[] row) {
    return IntStream.range(0, row.length).filter(j -> row[j].signum() != 0).findFirst().orElse(-1);
  }
}
