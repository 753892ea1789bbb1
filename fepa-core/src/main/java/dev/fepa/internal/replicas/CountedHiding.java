package dev.fepa.internal.replicas;

/**
 * What tells a hidden action from others of its name, in a template. It stands for that many
 * hidings, one in each replica.
 */
public record CountedHiding(Object action, double copies) {}
