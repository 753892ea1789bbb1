/** The numerical differentiation formulas, for any system of ODEs. No part of the API. */
@NullMarked
package dev.fepa.ode.internal.stiff;

import org.jspecify.annotations.NullMarked;
