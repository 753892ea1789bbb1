/** The chain of a reaction network. No part of the API. */
@NullMarked
package dev.fepa.ode.internal.jumps.reactions;

import org.jspecify.annotations.NullMarked;
