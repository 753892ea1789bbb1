package dev.fepa.lump.internal.bounds;

import dev.fepa.Cooperation;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.Transition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/** A model's ODEs by recursion over its tree. It uses nothing of ours but the model's accessors. */
final class PlainOde implements OrdinaryDifferentialEquation {
  private final Synchronisation rho;
  private final List<String> actions;
  private final List<Transition> transitions;
  private final int dimension;
  private final int[] source;
  private final int[] target;
  private final int[] action;
  private final double[] flux;
  private final Node root;

  PlainOde(Model model, Synchronisation rho) {
    this.rho = rho;
    actions = List.copyOf(model.actions());
    transitions = model.transitions();
    List<String> states = model.states();
    dimension = states.size();
    source = transitions.stream().mapToInt(t -> states.indexOf(t.source())).toArray();
    target = transitions.stream().mapToInt(t -> states.indexOf(t.target())).toArray();
    action = transitions.stream().mapToInt(t -> actions.indexOf(t.action())).toArray();
    flux = new double[source.length];
    root = new Node(model);
  }

  @Override
  public int getDimension() {
    return dimension;
  }

  @Override
  public double[] computeDerivatives(double t, double[] x) {
    double[] ones = new double[actions.size()];
    Arrays.fill(ones, 1);
    root.up(x);
    root.down(ones);
    double[] dx = new double[dimension];
    for (int k = 0; k < flux.length; k++) {
      if (source[k] != target[k]) {
        dx[source[k]] -= flux[k];
        dx[target[k]] += flux[k];
      }
    }
    return dx;
  }

  /** The apparent rate of the whole model. */
  double throughput(String name, double[] x) {
    root.up(x);
    return root.apparent[actions.indexOf(name)];
  }

  private final class Node {
    final double[] apparent = new double[actions.size()];
    final boolean[] isShared = new boolean[actions.size()];
    final List<Node> sides = new ArrayList<>();
    int[] own = {};
    boolean sharesAny;

    Node(Model model) {
      if (model instanceof Cooperation pair) {
        sides.addAll(List.of(new Node(pair.left()), new Node(pair.right())));
        for (int a = 0; a < isShared.length; a++) {
          isShared[a] = pair.sharedActions().contains(actions.get(a));
          sharesAny |= isShared[a];
        }
      } else {
        Set<String> states = Set.copyOf(model.states());
        own =
            IntStream.range(0, source.length)
                .filter(k -> states.contains(transitions.get(k).source()))
                .toArray();
      }
    }

    void up(double[] x) {
      Arrays.fill(apparent, 0);
      for (int k : own) {
        flux[k] = transitions.get(k).rate() * x[source[k]];
        apparent[action[k]] += flux[k];
      }
      for (Node side : sides) {
        side.up(x);
      }
      for (int a = 0; a < apparent.length && !sides.isEmpty(); a++) {
        double left = sides.get(0).apparent[a];
        double right = sides.get(1).apparent[a];
        apparent[a] =
            !isShared[a] ? left + right : left > 0 && right > 0 ? rho.apply(left, right) : 0;
      }
    }

    void down(double[] factor) {
      for (int k : own) {
        flux[k] *= factor[action[k]];
      }
      for (Node side : sides) {
        double[] below = sharesAny ? factor.clone() : factor;
        for (int a = 0; sharesAny && a < below.length; a++) {
          below[a] *= !isShared[a] ? 1 : apparent[a] > 0 ? apparent[a] / side.apparent[a] : 0;
        }
        side.down(below);
      }
    }
  }
}
