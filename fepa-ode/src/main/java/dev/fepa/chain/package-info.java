/**
 * The Markov chain behind the ODEs, which are its limit as the populations grow.
 *
 * <p>A state gives each population a whole number. In an atom, a transition fires at its rate times
 * its source's population. A shared action fires at ρ of the two sides' apparent rates, and each
 * side picks one of its ways to perform it, in proportion to their rates. Under min that is PEPA's
 * own chain. A reaction fires at its rate times a falling product: x for one reactant, and x(x − 1)
 * for two of a kind.
 *
 * <p>{@link dev.fepa.chain.MarkovChain} solves or simulates it, {@link dev.fepa.chain.LinearNoise}
 * estimates its spread from the ODEs, and {@link dev.fepa.chain.Passage} gives percentiles of a
 * response time. {@link dev.fepa.chain.Caveat} tells when the ODEs alone may mislead.
 */
@NullMarked
package dev.fepa.chain;

import org.jspecify.annotations.NullMarked;
