/** What every analysis may ask of the Markov chain behind a system. No part of the API. */
@NullMarked
package dev.fepa.ode.internal.jumps;

import org.jspecify.annotations.NullMarked;
