package dev.fepa.lump.internal.bounds.zonotope;

import dev.fepa.internal.collect.Numbering;
import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.Classes;
import dev.fepa.lump.internal.bounds.Nesting;
import dev.fepa.lump.internal.bounds.PhasedSystem;
import dev.fepa.lump.internal.bounds.sets.Polynomial;
import dev.fepa.lump.internal.correct.Expansion;
import dev.fepa.lump.internal.correct.NodeGroup;
import dev.fepa.lump.internal.quotient.Lumped;
import dev.fepa.ode.internal.equations.Timeline;
import dev.fepa.ode.internal.flows.FlowSystem;
import dev.fepa.ode.internal.stiff.Stepper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The curves that errors are measured from: the shares of each block's {@link Nodes}.
 *
 * <p>They come from the solver, but nothing rests on its accuracy. All that the argument needs is
 * made true here: each curve is a continuous chain of polynomials, and the shares of a node add up
 * to 1.
 */
public final class Reference {
  /** What holds during one phase: the system, the ODEs to solve, and the nodes by block. */
  record NodeModel(BlockSystem system, FlowSystem network, List<Nodes> nodes) {}

  final PhasedSystem phases;
  public final Nesting nesting;
  final Timeline<NodeModel> models;

  private Reference(PhasedSystem phases, Nesting nesting, Timeline<NodeModel> models) {
    this.phases = phases;
    this.nesting = nesting;
    this.models = models;
  }

  /** One node for each block, with its mean rates and its mean start. Every block is summed. */
  public static Reference centred(PhasedSystem phases) {
    return centred(phases, Nesting.flat(phases.structure));
  }

  /** The same, where some blocks may be tagged. */
  public static Reference centred(PhasedSystem phases, Nesting nesting) {
    return new Reference(phases, nesting, phases.systems.map(Reference::centres));
  }

  private static NodeModel centres(BlockSystem system) {
    List<Nodes> nodes =
        Arrays.stream(system.blocks).<Nodes>map(block -> new CentreNode(system, block)).toList();
    return new NodeModel(system, system.centred(), nodes);
  }

  /** The nodes of an expansion that serves these phases. Each of its groups becomes a block. */
  public static Reference corrected(Lumped lumped, Expansion expansion, Timeline<double[]> rates) {
    int[] first = new int[expansion.groups.size() + 1];
    Arrays.setAll(
        first, g -> g == 0 ? 0 : first[g - 1] + expansion.groups.get(g - 1).columnOf.length);
    int[] placeOf = new int[lumped.full.model.atoms.length];
    expansion.groups.forEach(
        group -> IntStream.range(0, group.atoms.length).forEach(d -> placeOf[group.atoms[d]] = d));
    PhasedSystem grouped =
        new PhasedSystem(Classes.ofAtoms(lumped.full, variables(lumped, expansion, first)), rates);
    Timeline<NodeModel> models =
        rates.mapPhases(
            phase -> {
              BlockSystem system = grouped.systems.get(phase);
              List<Nodes> nodes = new ArrayList<>();
              for (int g = 0; g < expansion.groups.size(); g++) {
                nodes.add(
                    new GroupNodes(system, phase, expansion.groups.get(g), first[g], placeOf));
              }
              return new NodeModel(system, expansion.network(phase), nodes);
            });
    return new Reference(grouped, Nesting.flat(grouped.structure), models);
  }

  /** By state: its position, counted on from its group's first. Empty atoms join any group. */
  private static int[] variables(Lumped lumped, Expansion expansion, int[] first) {
    int[] columnOf = Objects.requireNonNull(lumped.atoms).blockOfState;
    int[] firstState = lumped.full.model.firstState;
    int[] variableOfColumn = new int[Numbering.count(columnOf)];
    int[] variableOf = new int[columnOf.length];
    Arrays.fill(variableOf, -1);
    for (int g = 0; g < expansion.groups.size(); g++) {
      NodeGroup group = expansion.groups.get(g);
      for (int position = 0; position < group.columnOf.length; position++) {
        variableOfColumn[group.columnOf[position]] = first[g] + position;
      }
      for (int atom : group.atoms) {
        for (int state = firstState[atom]; state < firstState[atom + 1]; state++) {
          variableOf[state] = variableOfColumn[columnOf[state]];
        }
      }
    }
    Arrays.setAll(
        variableOf, s -> variableOf[s] < 0 ? variableOfColumn[columnOf[s]] : variableOf[s]);
    return variableOf;
  }

  /** Has each channel that any phase has. */
  public BlockSystem system() {
    return phases.structure;
  }

  /** The number of curves. */
  int size() {
    return models.first().network.dimension();
  }

  /** The nodes of a block, for all that is the same in every phase. */
  Nodes nodes(int block) {
    return models.first().nodes.get(block);
  }

  /** By curve: the value in the ODEs of a share of 1. */
  double[] units() {
    double[] units = new double[size()];
    for (int b = 0; b < system().blocks.length; b++) {
      for (int node = 0; node < nodes(b).weights().length; node++) {
        for (int position = 0; position < system().blocks[b].variables().length; position++) {
          units[nodes(b).curve(node, position)] = nodes(b).unit();
        }
      }
    }
    return units;
  }

  /** The curves from the shares that they have reached until a time in the solver's last step. */
  Polynomial[] curves(Stepper solver, double[] reached, double from, double to) {
    double[][] values = new double[Polynomial.NODES.length()][reached.length];
    for (int i = 1; i < values.length; i++) {
      solver.values(to - (to - from) * (1 - Polynomial.NODES.get(i)) / 2, values[i]);
    }
    Polynomial[] curves = new Polynomial[reached.length];
    double[] own = new double[values.length];
    for (int b = 0; b < system().blocks.length; b++) {
      Nodes nodes = nodes(b);
      int pivot = system().blocks[b].coordinates();
      for (int node = 0; node < nodes.weights().length; node++) {
        Polynomial rest = Polynomial.constant(1);
        for (int position = 0; position < pivot; position++) {
          int curve = nodes.curve(node, position);
          own[0] = reached[curve];
          for (int i = 1; i < own.length; i++) {
            own[i] = values[i][curve] / nodes.unit();
          }
          curves[curve] = Polynomial.through(own);
          rest = rest.plus(-1, curves[curve]);
        }
        curves[nodes.curve(node, pivot)] = rest;
      }
    }
    return curves;
  }
}
