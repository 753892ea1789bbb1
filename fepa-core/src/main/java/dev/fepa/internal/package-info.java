/** Models as flat arrays, for the other modules of Fepa. No part of the API. */
@NullMarked
package dev.fepa.internal;

import org.jspecify.annotations.NullMarked;
