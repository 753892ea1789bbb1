/**
 * Arithmetic over named parameters: formulas, their text, and the numbers that depend on them. Not
 * part of the API.
 */
@NullMarked
package dev.fepa.internal.formula;

import org.jspecify.annotations.NullMarked;
