/** Reads reaction networks from BioNetGen's and ERODE's files. Not part of the API. */
@NullMarked
package dev.fepa.io.internal.reactions;

import org.jspecify.annotations.NullMarked;
