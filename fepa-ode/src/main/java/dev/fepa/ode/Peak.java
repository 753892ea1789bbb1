package dev.fepa.ode;

import java.io.Serializable;

/**
 * The largest value that a column or a measure takes during a solve.
 *
 * @param column the name of the column or measure
 * @param time when it first takes that value. On a plateau, the solver's error decides where
 * @param value the value. Where a measure drops at a change of rates, it is that just before
 */
public record Peak(String column, double time, double value) implements Serializable {}
