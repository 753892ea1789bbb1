package dev.fepa.ode.internal.solve;

import dev.fepa.Parameter;
import java.util.Map;

/**
 * From the start until the next stage, these parameters have these values, and the rest their own.
 */
public record Stage(double start, Map<Parameter, Double> values) {}
