/**
 * Turns a loop over fixed indices into bytecode with no loop and no index arrays, once it has run
 * so often that this pays. No part of the API.
 *
 * <p>Each such kernel does the operations of its loop in the same order, so no result depends on
 * whether or when it was compiled.
 */
@NullMarked
package dev.fepa.internal.kernel;

import org.jspecify.annotations.NullMarked;
