/**
 * The problem of a process model, written out, with tables or with counted replicas, and how its
 * columns and measures are read from its flows. No part of the API.
 */
@NullMarked
package dev.fepa.ode.internal.models;

import org.jspecify.annotations.NullMarked;
