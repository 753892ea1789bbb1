/** Finding and merging atoms of one shape: OFL and EFL. No part of the API. */
@NullMarked
package dev.fepa.lump.internal.atoms;

import org.jspecify.annotations.NullMarked;
