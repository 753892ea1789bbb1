package dev.fepa.lump.internal.bounds;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.fepa.ode.internal.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Classes of a network's contexts, and the trees in which each class is one context. */
public final class Contexts {
  /** By context of the network. */
  public final int[] classOf;

  /** By class: how many contexts it holds. */
  public final int[] members;

  public final Network.Joins joins;

  private Contexts(int[] classOf, Network.Joins joins) {
    this.classOf = classOf;
    this.joins = joins;
    members = new int[joins.contextCount()];
    for (int context : classOf) {
      members[context]++;
    }
  }

  public static Contexts unmerged(Network.Joins joins) {
    int[] each = new int[joins.contextCount()];
    Arrays.setAll(each, context -> context);
    return new Contexts(each, joins);
  }

  /**
   * Merges the contexts that replicas give rise to: those whose trees are alike above and below,
   * rates apart. The network is a full one, so all its weights and copies are 1, and ρ is
   * commutative.
   */
  public static Contexts ofReplicas(Classes classes) {
    Network.Joins full = classes.network.joins;
    int[] shapeOfContext = new int[full.contextCount()];
    int[] shapeOfJoin = new int[full.count()];
    findShapes(classes, shapeOfContext, shapeOfJoin);

    int[] classOf = new int[full.contextCount()];
    Map<List<Integer>, Integer> joinNumbers = new HashMap<>();
    Map<List<Integer>, Integer> contextNumbers = new HashMap<>();
    int[] parent = new int[full.count()];
    int[] firstParent = new int[full.count()];
    double[] weight = new double[full.count()];
    int[] firstOperand = new int[full.count() + 1];
    int[] copies = new int[full.contextCount()];
    firstOperand[0] = 1;
    copies[0] = 1;
    for (int j = 0; j < full.count(); j++) {
      int known = joinNumbers.size();
      int join = number(joinNumbers, List.of(classOf[full.parent[j]], shapeOfJoin[j]));
      for (int c = full.firstOperand[j]; c < full.firstOperand[j + 1]; c++) {
        classOf[c] = 1 + number(contextNumbers, List.of(join, shapeOfContext[c]));
        copies[classOf[c]] += join == known ? 1 : 0;
      }
      if (join == known) {
        firstParent[join] = full.parent[j];
        parent[join] = classOf[full.parent[j]];
        firstOperand[join + 1] = 1 + contextNumbers.size();
      }
      weight[join] += full.parent[j] == firstParent[join] ? 1 : 0;
    }
    int count = joinNumbers.size();
    return new Contexts(
        classOf,
        new Network.Joins(
            Arrays.copyOf(parent, count),
            Arrays.copyOf(weight, count),
            Arrays.copyOf(firstOperand, count + 1),
            Arrays.copyOf(copies, firstOperand[count])));
  }

  /** A context's shape is its flows' sources and its joins' shapes. A join's is its operands'. */
  private static void findShapes(Classes classes, int[] shapeOfContext, int[] shapeOfJoin) {
    Network.Flows flows = classes.network.flows;
    Network.Joins joins = classes.network.joins;
    List<Set<Integer>> sources = new ArrayList<>();
    List<Multiset<Integer>> below = new ArrayList<>();
    for (int c = 0; c < joins.contextCount(); c++) {
      sources.add(new HashSet<>(2));
      below.add(HashMultiset.create(0));
    }
    for (int k = 0; k < flows.count(); k++) {
      sources.get(flows.context[k]).add(classes.variableOf[flows.source[k]]);
    }
    Map<Object, Integer> shapes = new HashMap<>();
    for (int j = joins.count() - 1; j >= 0; j--) {
      Multiset<Integer> operands = HashMultiset.create();
      for (int c = joins.firstOperand[j]; c < joins.firstOperand[j + 1]; c++) {
        shapeOfContext[c] = number(shapes, List.of(sources.get(c), below.get(c)));
        operands.add(shapeOfContext[c]);
      }
      shapeOfJoin[j] = number(shapes, operands);
      below.get(joins.parent[j]).add(shapeOfJoin[j]);
    }
  }

  /** Numbers keys from 0, as they first appear. */
  static <K> int number(Map<K, Integer> numbers, K key) {
    return numbers.computeIfAbsent(key, unseen -> numbers.size());
  }
}
