/** The Markov chain of a system, and what is read from its states. No part of the API. */
@NullMarked
package dev.fepa.chain.internal;

import org.jspecify.annotations.NullMarked;
