package dev.fepa.fit;

/**
 * A fitted value with its estimated 95% interval, all on the linear scale.
 *
 * @param low the lower bound of the search if the data give no higher limit, and NaN if nothing was
 *     fitted
 * @param high likewise
 * @param isDetermined whether the data limit the value on both sides within the bounds of the
 *     search, and no start ended elsewhere with as good a fit
 */
public record Estimate(String name, double value, double low, double high, boolean isDetermined) {}
