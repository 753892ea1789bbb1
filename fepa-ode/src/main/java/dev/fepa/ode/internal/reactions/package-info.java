/**
 * The ODEs of a reaction network: x′ = S v(x), where column r of S holds the net changes of
 * reaction r, and v<sub>r</sub> is its rate times the product of its reactants. No part of the API.
 */
@NullMarked
package dev.fepa.ode.internal.reactions;

import org.jspecify.annotations.NullMarked;
