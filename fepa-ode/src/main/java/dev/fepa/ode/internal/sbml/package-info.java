/** Writes systems as SBML Level 3 Version 2, the first with min and max. Not part of the API. */
@NullMarked
package dev.fepa.ode.internal.sbml;

import org.jspecify.annotations.NullMarked;
