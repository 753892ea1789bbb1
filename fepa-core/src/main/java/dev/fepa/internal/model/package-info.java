/** Models as flat arrays, and the tree of each action. No part of the API. */
@NullMarked
package dev.fepa.internal.model;

import org.jspecify.annotations.NullMarked;
