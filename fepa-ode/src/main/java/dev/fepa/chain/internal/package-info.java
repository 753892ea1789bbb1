/**
 * What every analysis may ask of a Markov chain, and what is read from its states. No part of the
 * API.
 */
@NullMarked
package dev.fepa.chain.internal;

import org.jspecify.annotations.NullMarked;
