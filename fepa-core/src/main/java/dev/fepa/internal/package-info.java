/** Argument checks and file replacement, for every module of Fepa. No part of the API. */
@NullMarked
package dev.fepa.internal;

import org.jspecify.annotations.NullMarked;
