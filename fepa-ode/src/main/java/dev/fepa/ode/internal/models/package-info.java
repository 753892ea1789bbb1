/**
 * How the columns and measures of a process model are read from its flows, in full or lumped. No
 * part of the API.
 */
@NullMarked
package dev.fepa.ode.internal.models;

import org.jspecify.annotations.NullMarked;
