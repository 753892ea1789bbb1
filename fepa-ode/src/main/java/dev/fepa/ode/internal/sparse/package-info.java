/** Sparse LU factorisation on a pattern that is worked out once. No part of the API. */
@NullMarked
package dev.fepa.ode.internal.sparse;

import org.jspecify.annotations.NullMarked;
