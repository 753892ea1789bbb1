/** Searches for a lumping whose guaranteed error meets a target. */
@NullMarked
package dev.fepa.lump.internal.target;

import org.jspecify.annotations.NullMarked;
