/**
 * Formulas of time and of a vector of variables, compiled to be evaluated many times. No part of
 * the API.
 *
 * <p>A {@link dev.fepa.internal.program.GraphBuilder} merges the formulas into one graph, in which
 * each distinct subformula is one node. A {@link dev.fepa.internal.program.Program} is that graph
 * at some values of its parameters. It gives values and slopes, sparse gradients, and ranges.
 */
@NullMarked
package dev.fepa.internal.program;

import org.jspecify.annotations.NullMarked;
