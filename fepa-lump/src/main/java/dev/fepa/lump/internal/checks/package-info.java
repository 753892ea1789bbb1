/** Checks, centres, merges and composes partitions that the user proposes. No part of the API. */
@NullMarked
package dev.fepa.lump.internal.checks;

import org.jspecify.annotations.NullMarked;
