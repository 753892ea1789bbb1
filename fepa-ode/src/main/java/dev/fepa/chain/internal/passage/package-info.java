/** How long one agent stays in a set of states. No part of the API. */
@NullMarked
package dev.fepa.chain.internal.passage;

import org.jspecify.annotations.NullMarked;
