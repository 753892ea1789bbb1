/** Worked examples: whole programs that use the public API and nothing else. */
@NullMarked
package dev.fepa.examples;

import org.jspecify.annotations.NullMarked;
