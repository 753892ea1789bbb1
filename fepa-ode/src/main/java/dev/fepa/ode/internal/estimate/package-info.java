/**
 * Estimated errors: the distance from a result to a better one. Nothing here is proved, and nothing
 * depends on the kind of system, its lumping or its ρ.
 */
@NullMarked
package dev.fepa.ode.internal.estimate;

import org.jspecify.annotations.NullMarked;
