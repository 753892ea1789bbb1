package dev.fepa.lump.internal.bounds;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ReplicaTreeTest {
  @Test
  void onlyEvenTreesOfWholeReplicasAreNested() {
    // The root, two outer replicas, and four inner ones.
    int[] kindOf = {0, 1, 1, 2, 2, 2, 2};
    assertEquals("[0, 1, 2]", depths(kindOf, 3, 1, 4, 1, 5, 2, 6, 2).orElseThrow());
    assertEquals(Optional.empty(), depths(kindOf, 3, 1, 4, 1, 5, 1, 6, 2));
    assertEquals(Optional.empty(), depths(kindOf, 3, 1, 4, 1, 5, 2, 6, 2, 3, 2));
    assertEquals(Optional.empty(), depths(new int[] {0, 1, 1, 2, 2}, 3, 1, 4, 1));
  }

  private static Optional<String> depths(int[] kindOf, int... links) {
    return new ReplicaTree(kindOf, 3, links).depths().map(Arrays::toString);
  }
}
