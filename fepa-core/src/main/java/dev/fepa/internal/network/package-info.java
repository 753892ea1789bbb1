/**
 * Reaction networks as flat arrays, and the builder that splits their laws into terms. No part of
 * the API.
 */
@NullMarked
package dev.fepa.internal.network;

import org.jspecify.annotations.NullMarked;
