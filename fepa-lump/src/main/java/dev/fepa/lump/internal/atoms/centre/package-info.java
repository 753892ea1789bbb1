/**
 * Which numbers can move to one centre within a given slack, and where that centre is. No part of
 * the API.
 */
@NullMarked
package dev.fepa.lump.internal.atoms.centre;

import org.jspecify.annotations.NullMarked;
