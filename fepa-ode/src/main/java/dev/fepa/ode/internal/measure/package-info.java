/**
 * What the variables of a system mean: names, columns, measures and equations. No part of the API.
 */
@NullMarked
package dev.fepa.ode.internal.measure;

import org.jspecify.annotations.NullMarked;
