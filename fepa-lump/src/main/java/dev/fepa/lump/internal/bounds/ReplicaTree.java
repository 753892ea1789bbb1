package dev.fepa.lump.internal.bounds;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.fepa.internal.collect.DisjointSets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Checks that linked parts, each of some kind, are nested replicas. All parts of kind 0 count as
 * one, the root.
 *
 * <p>Linked parts of equally numerous kinds form a <i>replica</i>, and their kinds a <i>type</i>.
 * The bounds rest on three facts, which are checked here, not assumed:
 *
 * <ol>
 *   <li>each replica has one part of each kind of its type;
 *   <li>the replicas of a type are spread evenly over those of one parent type;
 *   <li>every link leads to the part's own replica, or to one of its ancestors.
 * </ol>
 */
final class ReplicaTree {
  private final int[] kindOf;
  private final int[] links;

  /** By kind: how many parts it has. */
  private final int[] count;

  /** Each replica goes by one of its parts, and each type by one of its kinds. The root is 0. */
  private final int[] replicaOf;

  private final int[] typeOf;
  private final int[] parentType;
  private final int[] parentReplica;

  /** Link i goes from part {@code links[2i]} to part {@code links[2i + 1]}. Part 0 has kind 0. */
  ReplicaTree(int[] kindOf, int kinds, int[] links) {
    this.kindOf = kindOf;
    this.links = Arrays.stream(links).map(part -> kindOf[part] == 0 ? 0 : part).toArray();
    count = new int[kinds];
    Arrays.stream(kindOf).forEach(kind -> count[kind]++);
    count[0] = 1;
    DisjointSets replicas = new DisjointSets(kindOf.length);
    DisjointSets types = new DisjointSets(kinds);
    joinEquals(replicas, types);
    replicaOf = replicas.leastMembers();
    typeOf = types.leastMembers();
    parentType = new int[kinds];
    parentReplica = new int[kindOf.length];
    findParents();
  }

  /** By kind, the number of ancestors, if the three facts hold. */
  Optional<int[]> depths() {
    if (!replicasAreWhole() || !childrenAreEven() || !linksLeadUp()) {
      return Optional.empty();
    }
    int[] depth = new int[count.length];
    for (int kind = 0; kind < depth.length; kind++) {
      for (int type = typeOf[kind]; type != 0 && count[kind] > 0; type = parentType[type]) {
        depth[kind]++;
      }
    }
    return Optional.of(depth);
  }

  private void joinEquals(DisjointSets replicas, DisjointSets types) {
    for (int i = 0; i < links.length; i += 2) {
      if (countAt(i) == countAt(i + 1)) {
        replicas.join(links[i], links[i + 1]);
        types.join(kindOf[links[i]], kindOf[links[i + 1]]);
      }
    }
  }

  /** A type's parent is the most numerous of the rarer types that it links to, or else the root. */
  private void findParents() {
    for (int i = 0; i < links.length; i += 2) {
      if (countAt(i + 1) < countAt(i) && countAt(i + 1) > count[parentType[typeAt(i)]]) {
        parentType[typeAt(i)] = typeAt(i + 1);
      }
    }
    for (int i = 0; i < links.length; i += 2) {
      if (typeAt(i + 1) == parentType[typeAt(i)]) {
        parentReplica[replicaOf[links[i]]] = replicaOf[links[i + 1]];
      }
    }
  }

  /**
   * With as many replicas as a kind has parts, and no two of those in one, each has exactly one.
   */
  private boolean replicasAreWhole() {
    Set<Long> taken = new HashSet<>();
    int[] replicas = new int[count.length];
    for (int part = 0; part < kindOf.length; part++) {
      if (kindOf[part] != 0) {
        replicas[typeOf[kindOf[part]]] += replicaOf[part] == part ? 1 : 0;
        if (!taken.add((long) replicaOf[part] * count.length + kindOf[part])) {
          return false;
        }
      }
    }
    return Arrays.stream(kindOf).allMatch(k -> k == 0 || replicas[typeOf[k]] == count[k]);
  }

  /** If no parent has more than its even share of a type, each has exactly that. */
  private boolean childrenAreEven() {
    Multiset<Long> children = HashMultiset.create();
    for (int part = 0; part < kindOf.length; part++) {
      int type = typeOf[kindOf[part]];
      if (type != 0 && replicaOf[part] == part) {
        int parent = parentReplica[part];
        long siblings = children.add((long) parent * count.length + type, 1) + 1L;
        if (typeOf[kindOf[parent]] != parentType[type]
            || siblings * count[parentType[type]] > count[type]) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean linksLeadUp() {
    for (int i = 0; i < links.length; i += 2) {
      int replica = replicaOf[links[i]];
      while (replica != 0 && replica != replicaOf[links[i + 1]]) {
        replica = parentReplica[replica];
      }
      if (replica != replicaOf[links[i + 1]]) {
        return false;
      }
    }
    return true;
  }

  private int countAt(int end) {
    return count[kindOf[links[end]]];
  }

  private int typeAt(int end) {
    return typeOf[kindOf[links[end]]];
  }
}
