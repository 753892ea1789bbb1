package dev.fepa.fit.internal.likelihood;

/**
 * The outputs of a trial at one time.
 *
 * @param values by output
 * @param slopes by direction and output
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Outputs(double[] values, double[][] slopes) {}
