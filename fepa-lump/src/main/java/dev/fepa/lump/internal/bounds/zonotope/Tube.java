package dev.fepa.lump.internal.bounds.zonotope;

import com.google.common.primitives.Doubles;
import dev.fepa.internal.collect.Indices;
import dev.fepa.internal.collect.IntList;
import dev.fepa.lump.BoundMethod;
import dev.fepa.lump.internal.bounds.BlockSystem;
import dev.fepa.lump.internal.bounds.ClassBlock;
import dev.fepa.lump.internal.bounds.Classes;
import dev.fepa.lump.internal.bounds.Enclosure;
import dev.fepa.lump.internal.bounds.Range;
import dev.fepa.lump.internal.bounds.StateSum;
import dev.fepa.lump.internal.bounds.sets.Matrices;
import dev.fepa.lump.internal.bounds.zonotope.Nodes.ClassNorm;
import dev.fepa.ode.internal.sparse.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The nodes' shares at the sample times, and the radii around them.
 *
 * <p>Give class d the coefficient a_d at one variable, and let ā be their mean. As the mean of δ is
 * 0, the true Σ a_d N_d p_d differs from Σ a_d N_d q_d by N ā e + Σ (a_d − ā) N_d δ_d.
 */
final class Tube implements Enclosure {
  private final Reference reference;
  private final Classes classes;
  private final BlockSystem system;
  private final boolean hasLargest;
  private final List<double[]> centres = new ArrayList<>();
  private final List<Radii> radii = new ArrayList<>();

  /** The largest radii at any time, between the samples too. */
  final Radii widest;

  /** The radii say how far the furthest class strays only if {@code hasLargest}. */
  Tube(Reference reference, boolean hasLargest) {
    this.reference = reference;
    this.hasLargest = hasLargest;
    classes = reference.phases.classes;
    system = reference.phases.structure;
    widest = new Radii(system.dimension());
  }

  /** Adds the next row. What it is given is kept, and may be shared with other rows. */
  void add(double[] shares, Radii around) {
    centres.add(shares);
    radii.add(around);
  }

  @Override
  public BoundMethod method() {
    return BoundMethod.ZONOTOPE;
  }

  @Override
  public int rows() {
    return centres.size();
  }

  @Override
  public void narrow(Range range, StateSum sum, boolean atWidest) {
    Map<Integer, IntList> byVariable = new LinkedHashMap<>();
    for (int i = 0; i < sum.states().length; i++) {
      if (classes.unit(sum.states()[i]) > 0) {
        byVariable.computeIfAbsent(classes.variableOf[sum.states()[i]], v -> new IntList()).add(i);
      }
    }
    List<Term> terms = new ArrayList<>();
    byVariable.forEach(
        (variable, entries) -> terms.add(new Term(variable, sum, entries.toArray())));
    for (int row = 0; row < rows(); row++) {
      double centre = 0;
      double radius = 0;
      for (Term term : terms) {
        centre += term.centre(centres.get(row));
        radius += term.radius(atWidest ? widest : radii.get(row));
      }
      range.narrow(row, centre - radius, centre + radius);
    }
  }

  /** The part of a sum that lies at one variable. */
  private final class Term {
    private final int variable;
    private final int[] curves;

    /** By node: Σ a_d N_d ℓ_j(d). */
    private final double[] multiples;

    /** N ā, and what multiplies δ in each norm. They are 0 where all a_d are equal. */
    private double total;

    private double ofRootMeanSquare;
    private double ofLargest;

    Term(int variable, StateSum sum, int[] entries) {
      this.variable = variable;
      ClassBlock block = system.blockAt(variable);
      Nodes nodes = reference.nodes(system.blockOf[variable]);
      curves = new int[nodes.weights().length];
      Arrays.setAll(curves, node -> nodes.curve(node, system.positionOf[variable]));
      multiples = new double[curves.length];
      int[] states = Indices.select(sum.states(), entries);
      double[] a = Indices.select(sum.coefficients(), entries);
      double[] sizes = Arrays.stream(states).mapToDouble(classes::unit).toArray();
      total = Vectors.dot(a, sizes);
      if (a.length == block.classes() && Doubles.min(a) == Doubles.max(a)) {
        Matrices.add(multiples, total, nodes.weights());
        return;
      }
      double mean = total / block.population();
      double absent =
          a.length == block.classes()
              ? 0
              : Math.max(0, block.population() - Matrices.oneNorm(sizes));
      double squares = absent * mean * mean;
      ofLargest = absent * mean;
      for (int d = 0; d < a.length; d++) {
        Matrices.add(multiples, a[d] * sizes[d], nodes.cardinals(classes.classOf[states[d]]));
        squares += sizes[d] * (a[d] - mean) * (a[d] - mean);
        ofLargest += sizes[d] * Math.abs(a[d] - mean);
      }
      ofRootMeanSquare = Math.sqrt(squares) * Math.sqrt(block.population());
      ofLargest = Math.min(ofLargest, total);
    }

    double centre(double[] shares) {
      double centre = 0;
      for (int node = 0; node < curves.length; node++) {
        centre += multiples[node] * shares[curves[node]];
      }
      return centre;
    }

    double radius(Radii around) {
      double stray = ofRootMeanSquare * around.stray(ClassNorm.ROOT_MEAN_SQUARE)[variable];
      if (hasLargest) {
        stray = Math.min(stray, ofLargest * around.stray(ClassNorm.LARGEST)[variable]);
      }
      return total * around.mean[variable] + stray;
    }
  }
}
