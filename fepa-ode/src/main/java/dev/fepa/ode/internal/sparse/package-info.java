/**
 * Linear equations on a sparse pattern that is worked out once: complete LU factors with a dense
 * tail, Krylov iterations with incomplete ones, and the choice between them. No part of the API.
 */
@NullMarked
package dev.fepa.ode.internal.sparse;

import org.jspecify.annotations.NullMarked;
