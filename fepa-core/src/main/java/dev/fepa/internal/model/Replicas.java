package dev.fepa.internal.model;

import dev.fepa.Model;

/**
 * Copies of a model, side by side.
 *
 * @param name of the count, or empty
 */
public record Replicas(Model one, int count, String name) {}
