/** Linear lumping of a reaction network: the fewest weighted sums of species whose ODEs close. */
@NullMarked
package dev.fepa.lump.internal.linear;

import org.jspecify.annotations.NullMarked;
