/** Enclosures of the true solution, from the lumped one. No part of the API. */
@NullMarked
package dev.fepa.lump.internal.bounds;

import org.jspecify.annotations.NullMarked;
