package dev.fepa.lump.internal.search.refine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.fepa.internal.collect.Numbering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UndoableRefinerTest {
  /** Recolours each vertex by what it receives from each colour, once for every vertex. */
  private static int[] naive(List<int[]> links, int[] start) {
    int n = start.length;
    int[] colours = start;
    for (int round = 0; round < n; round++) {
      int[][] signature = new int[n][n + 3];
      for (int[] link : links) {
        signature[link[1]][colours[link[0]]] += 1;
        signature[link[0]][colours[link[1]]] += 1000;
      }
      Map<String, Integer> numbers = new HashMap<>();
      int[] next = new int[n];
      for (int v = 0; v < n; v++) {
        String key = colours[v] + Arrays.toString(signature[v]);
        next[v] = numbers.computeIfAbsent(key, k -> numbers.size());
      }
      colours = next;
    }
    return colours;
  }

  private static int[] cells(UndoableRefiner refiner, int n) {
    return Numbering.canonical(IntStream.range(0, n).map(refiner::cellOf).toArray());
  }

  @Test
  void refinesIndividualisesAndUndoesLikeTheNaiveAlgorithm() {
    Random random = new Random(3);
    for (int trial = 0; trial < 1000; trial++) {
      // Two copies of one graph, so that vertex 0 and its copy always share a cell.
      int half = 2 + random.nextInt(7);
      int n = 2 * half;
      List<int[]> links = new ArrayList<>();
      for (int k = random.nextInt(n); k > 0; k--) {
        int[] link = random.ints(2, 0, half).toArray();
        links.add(link);
        links.add(new int[] {link[0] + half, link[1] + half});
      }
      int[] colours = IntStream.range(0, n).map(v -> v % half / 5).toArray();
      WeightedGraph graph =
          new WeightedGraph(
              n,
              edges ->
                  links.forEach(
                      link -> {
                        edges.add(link[0], link[1], 1);
                        edges.add(link[1], link[0], 1000);
                      }));

      UndoableRefiner refiner = new UndoableRefiner(graph, colours);
      int[] stable = naive(links, colours);
      assertArrayEquals(stable, cells(refiner, n));

      int cellCount = refiner.cellCount();
      if (refiner.size(refiner.cellOf(0)) > 2) {
        refiner.individualise(0, half);
        colours[0] = 2;
        colours[half] = 2;
        assertArrayEquals(naive(links, colours), cells(refiner, n));
        refiner.undo(cellCount);
        assertArrayEquals(stable, cells(refiner, n));
      }
    }
  }
}
