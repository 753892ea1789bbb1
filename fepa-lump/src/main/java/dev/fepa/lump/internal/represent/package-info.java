/**
 * OFL by representatives: a few of the real classes, each counted several times, that stand for
 * all.
 *
 * <p>Classes meet only through the factors g of their contexts. Given g over time, class i follows
 * the linear equation x' = x Q<sub>i</sub>(g), and the rest of the model sees only sums over i. So
 * counts c<sub>i</sub> ≥ 0, most of them 0, serve in place of all classes if Σ c<sub>i</sub>
 * x<sub>i</sub> = Σ x<sub>i</sub> under every likely g. This is the empirical cubature of
 * Hernández, Caicedo and Ferrer (2017).
 */
@NullMarked
package dev.fepa.lump.internal.represent;

import org.jspecify.annotations.NullMarked;
