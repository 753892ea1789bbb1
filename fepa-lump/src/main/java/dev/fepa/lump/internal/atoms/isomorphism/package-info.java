/**
 * Bijections between the states of atoms that keep their rates, exactly or nearly. No part of the
 * API.
 */
@NullMarked
package dev.fepa.lump.internal.atoms.isomorphism;

import org.jspecify.annotations.NullMarked;
