package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.Classes;
import dev.fepa.lump.internal.bounds.Nesting;
import dev.fepa.lump.internal.bounds.Observers;
import dev.fepa.ode.internal.network.Network;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.Arrays;

/**
 * The curves that errors are measured from: the mean shares m̂, then the shares of any observers.
 *
 * <p>They come from the solver, but nothing rests on its accuracy. All that the argument needs is
 * made true here: each curve is a continuous chain of polynomials that starts at the true share,
 * and the shares of a block or an observer add up to 1.
 */
public final class Reference {
  final BlockSystem system;

  final Nesting nesting;

  /** The ODEs to solve for the curves. */
  final Network network;

  /** By curve: the variable of the system that it belongs to. */
  final int[] variableOf;

  /** By curve: the curve of the pivot in its own block or observer. */
  private final int[] pivotOf;

  /** Without observers. */
  public Reference(BlockSystem system, Nesting nesting) {
    this(system, nesting, system.centred(), new int[0], new int[0]);
  }

  private Reference(
      BlockSystem system, Nesting nesting, Network network, int[] observed, int[] observerOf) {
    this.system = system;
    this.nesting = nesting;
    this.network = network;
    int first = system.dimension();

    variableOf = new int[network.dimension()];
    Arrays.setAll(variableOf, i -> i < first ? i : observed[i - first]);
    // A curve is owned by its block or its observed class. Classes are numbered after all blocks.
    int[] owner = new int[network.dimension()];
    Arrays.setAll(owner, i -> i < first ? system.blockOf[i] : first + observerOf[i - first]);
    int[] pivotOfOwner = new int[Arrays.stream(owner).max().orElse(0) + 1];
    for (int i = 0; i < owner.length; i++) {
      int v = variableOf[i];
      if (system.positionOf[v] == system.blocks[system.blockOf[v]].coordinates()) {
        pivotOfOwner[owner[i]] = i;
      }
    }
    pivotOf = Arrays.stream(owner).map(o -> pivotOfOwner[o]).toArray();
  }

  /** With observers of the system's centred ODEs, none of whose classes is empty. */
  public static Reference withObservers(BlockSystem system, Classes classes, Observers observers) {
    double[] shares = observers.network.initial.clone();
    for (int i = 0; i < observers.states.length; i++) {
      shares[system.dimension() + i] /= classes.unit(observers.states[i]);
    }
    return new Reference(
        system,
        Nesting.flat(system),
        observers.network.withInitial(shares),
        Arrays.stream(observers.states).map(state -> classes.variableOf[state]).toArray(),
        Arrays.stream(observers.states).map(state -> classes.classOf[state]).toArray());
  }

  /** The curves from the values that they have reached until a time in the solver's last step. */
  Polynomial[] curves(Stepper solver, double[] reached, double from, double to) {
    double[][] values = new double[Polynomial.NODES.length][network.dimension()];
    values[0] = reached;
    for (int node = 1; node < values.length; node++) {
      solver.values(to - (to - from) * (1 - Polynomial.NODES[node]) / 2, values[node]);
    }
    Polynomial[] curves = new Polynomial[network.dimension()];
    Arrays.fill(curves, Quantity.ONE.reference);
    double[] own = new double[values.length];
    for (int i = 0; i < curves.length; i++) {
      if (pivotOf[i] != i) {
        for (int node = 0; node < own.length; node++) {
          own[node] = values[node][i];
        }
        curves[i] = Polynomial.through(own);
        curves[pivotOf[i]] = curves[pivotOf[i]].plus(-1, curves[i]);
      }
    }
    return curves;
  }
}
