/**
 * Partition refinement: the coarsest partition of a weighted graph in which the nodes of a block
 * get the same total from every block. One refinable partition serves three refiners: one up to
 * rounding, one within ε, and one for whole weights with undo. No part of the API.
 */
@NullMarked
package dev.fepa.lump.internal.search.refine;

import org.jspecify.annotations.NullMarked;
