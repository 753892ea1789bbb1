/**
 * Forward and backward equivalence of any system of ODEs, alone or in turns. No part of the API.
 */
@NullMarked
package dev.fepa.lump.internal.search;

import org.jspecify.annotations.NullMarked;
