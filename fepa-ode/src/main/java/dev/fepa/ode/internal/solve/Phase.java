package dev.fepa.ode.internal.solve;

/**
 * The equations that hold from a time until the next phase starts. The phases of a solve have the
 * same variables and rising starts, and only the first one's initial state counts.
 */
public record Phase(double start, Dynamics dynamics) {}
