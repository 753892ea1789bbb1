package dev.fepa.ode.internal.reactions;

import com.google.common.base.Suppliers;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.internal.program.Graph;
import dev.fepa.ode.internal.equations.Invariants;
import dev.fepa.ode.internal.sparse.MatrixPattern;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the solver needs of a network, and does not depend on its rates or initial values. A part is
 * worked out when it is first needed. Any thread may use it.
 */
final class NetworkAnalysis {
  final Graph graph;
  final Supplier<ReactionJacobian> jacobian;
  final Supplier<MatrixPattern> pattern;
  final Supplier<Invariants> invariants;

  private final FlatReactions analysed;
  private final Supplier<Stoichiometry> stoichiometry;

  /** The next field may share the compiled code of this one. */
  private volatile @Nullable ReactionField lastField;

  private NetworkAnalysis(FlatReactions network) {
    analysed = network;
    graph = NetworkGraphs.ofModulators(network);
    stoichiometry = Suppliers.memoize(() -> new Stoichiometry(network));
    jacobian = Suppliers.memoize(() -> new ReactionJacobian(network, graph.gradientPattern()));
    pattern =
        Suppliers.memoize(
            () ->
                new MatrixPattern(jacobian.get().size, jacobian.get().row, jacobian.get().column));
    invariants =
        Suppliers.memoize(
            () ->
                ConservationLaws.of(
                        network.changes(), network.species.length, stoichiometry.get().leader)
                    .orElse(Invariants.NONE));
  }

  /** The analysis that is kept with the network's structure, if that serves, and else a new one. */
  static NetworkAnalysis of(FlatReactions network) {
    NetworkAnalysis kept = network.keptWithStructure(NetworkAnalysis.class, NetworkAnalysis::new);
    return NetworkGraphs.readAlike(kept.analysed, network) ? kept : new NetworkAnalysis(network);
  }

  /** The field of a network that this analysis serves. */
  ReactionField field(FlatReactions network) {
    ReactionField field = new ReactionField(network, stoichiometry.get(), lastField);
    lastField = field;
    return field;
  }
}
