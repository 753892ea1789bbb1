/** The experiment of the paper's Section 5. */
@NullMarked
package dev.fepa.examples.paper;

import org.jspecify.annotations.NullMarked;
