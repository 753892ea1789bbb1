package dev.fepa.chain;

import dev.fepa.Atom;
import dev.fepa.Cooperation;
import dev.fepa.Model;
import dev.fepa.Synchronisation;
import dev.fepa.Transition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** A model's chain as PEPA's rules derive it, and solved by powers of a dense matrix. */
final class LiteralChain {
  private record Move(String action, double rate, List<Transition> parts) {}

  private final List<String> names;
  private final Synchronisation rho;
  private final List<List<Double>> states = new ArrayList<>();
  private final RealMatrix generator;

  LiteralChain(Model model, Synchronisation rho) {
    this.rho = rho;
    names = model.states();
    states.add(Arrays.stream(model.initialPopulations()).boxed().toList());
    List<double[]> entries = new ArrayList<>();
    for (int from = 0; from < states.size(); from++) {
      for (Move move : moves(model, states.get(from))) {
        List<Double> next = new ArrayList<>(states.get(from));
        for (Transition part : move.parts) {
          next.set(names.indexOf(part.source()), next.get(names.indexOf(part.source())) - 1);
          next.set(names.indexOf(part.target()), next.get(names.indexOf(part.target())) + 1);
        }
        if (!states.contains(next)) {
          states.add(next);
        }
        entries.add(new double[] {from, states.indexOf(next), move.rate});
      }
    }
    generator = MatrixUtils.createRealMatrix(states.size(), states.size());
    for (double[] entry : entries) {
      generator.addToEntry((int) entry[0], (int) entry[1], entry[2]);
      generator.addToEntry((int) entry[0], (int) entry[0], -entry[2]);
    }
  }

  int size() {
    return states.size();
  }

  private List<Move> moves(Model model, List<Double> state) {
    if (model instanceof Atom atom) {
      return atom.transitions().stream()
          .map(
              t ->
                  new Move(t.action(), t.rate() * state.get(names.indexOf(t.source())), List.of(t)))
          .filter(move -> move.rate > 0)
          .toList();
    }
    Cooperation node = (Cooperation) model;
    List<Move> left = moves(node.left(), state);
    List<Move> right = moves(node.right(), state);
    List<Move> all = new ArrayList<>(left);
    all.addAll(right);
    all.removeIf(move -> node.sharedActions().contains(move.action));
    for (Move a : left) {
      for (Move b : right) {
        if (a.action.equals(b.action) && node.sharedActions().contains(a.action)) {
          double ra = apparent(left, a.action);
          double rb = apparent(right, a.action);
          double rate = a.rate / ra * (b.rate / rb) * rho.apply(ra, rb);
          all.add(
              new Move(a.action, rate, Stream.concat(a.parts.stream(), b.parts.stream()).toList()));
        }
      }
    }
    return all;
  }

  private static double apparent(List<Move> moves, String action) {
    return moves.stream().filter(move -> move.action.equals(action)).mapToDouble(Move::rate).sum();
  }

  /** The mean and standard deviation of each state at the time 2^power. */
  List<Chains.Law> at(int power) {
    RealMatrix step = generator.scalarMultiply(0x1p-18);
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(size());
    RealMatrix flow = identity;
    for (int order = 4; order > 0; order--) {
      flow = identity.add(step.multiply(flow).scalarMultiply(1.0 / order));
    }
    for (int i = -18; i < power; i++) {
      flow = flow.multiply(flow);
      for (int row = 0; row < size(); row++) {
        flow.setRowVector(
            row, flow.getRowVector(row).mapDivide(flow.getRowVector(row).getL1Norm()));
      }
    }
    double[] p = flow.getRow(0);
    List<Chains.Law> laws = new ArrayList<>();
    for (int v = 0; v < names.size(); v++) {
      int column = v;
      double mean =
          IntStream.range(0, size()).mapToDouble(s -> p[s] * states.get(s).get(column)).sum();
      double variance =
          IntStream.range(0, size())
              .mapToDouble(s -> p[s] * Math.pow(states.get(s).get(column) - mean, 2))
              .sum();
      laws.add(new Chains.Law(mean, Math.sqrt(variance)));
    }
    return Collections.unmodifiableList(laws);
  }
}
