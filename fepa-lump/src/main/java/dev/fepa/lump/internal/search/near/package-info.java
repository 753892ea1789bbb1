/**
 * Forward and backward lumping within ε: a partition that nearly obeys the rule, and the least move
 * of the numbers that makes it obey. No part of the API.
 */
@NullMarked
package dev.fepa.lump.internal.search.near;

import org.jspecify.annotations.NullMarked;
