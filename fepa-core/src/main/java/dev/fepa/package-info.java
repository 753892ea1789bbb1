/**
 * Models of Fluid Extended Process Algebra (FEPA).
 *
 * <p>An {@link dev.fepa.Atom} is a sequential process, {@code S ::= (α, r).S | S + S | A}, with a
 * population in each of its states. A {@link dev.fepa.Model} is an atom or a {@link
 * dev.fepa.Cooperation} of two models over a set of actions, {@code M ::= M <L> M | S}. A shared
 * action fires at ρ(a, b), where a and b are the apparent rates of the two sides and ρ is a {@link
 * dev.fepa.Synchronisation}. Start at {@link dev.fepa.Fepa}.
 *
 * <p>"The paper", here and in the other modules, is Tschaikowski and Tribastone, <i>Extended
 * Differential Aggregations in Process Algebra for Performance and Biology</i>, QAPL 2014.
 */
@NullMarked
package dev.fepa;

import org.jspecify.annotations.NullMarked;
