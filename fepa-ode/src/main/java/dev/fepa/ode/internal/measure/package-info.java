/** A solve over time of any problem: its rows, peaks and warnings. No part of the API. */
@NullMarked
package dev.fepa.ode.internal.measure;

import org.jspecify.annotations.NullMarked;
