/** What every reader of files needs: decoding, places in the text, and limits. */
@NullMarked
package dev.fepa.io.internal;

import org.jspecify.annotations.NullMarked;
