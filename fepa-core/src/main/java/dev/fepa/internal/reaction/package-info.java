/**
 * Reaction networks to and from text and process models, and the process models that were meant as
 * networks. Not part of the API.
 */
@NullMarked
package dev.fepa.internal.reaction;

import org.jspecify.annotations.NullMarked;
