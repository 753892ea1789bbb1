/** What is read from the states of a Markov chain. No part of the API. */
@NullMarked
package dev.fepa.chain.internal;

import org.jspecify.annotations.NullMarked;
