/**
 * Smaller systems with the same, or nearly the same, solution.
 *
 * <p>A lumping splits the states into blocks, with one ODE for each. Under ordinary fluid
 * lumpability (OFL) and forward equivalence that ODE gives the sum of the block. Under exact fluid
 * lumpability (EFL) and backward equivalence it gives the trajectory that all its states share. OFL
 * and EFL merge whole atoms, and can also merge atoms that differ by ε, at the price of an error
 * that is bounded. Start at {@link dev.fepa.lump.Lumping}.
 */
@NullMarked
package dev.fepa.lump;

import org.jspecify.annotations.NullMarked;
