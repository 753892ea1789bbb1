/** How the rates and populations of a model or network follow its parameters. */
@NullMarked
package dev.fepa.internal.parameter;

import org.jspecify.annotations.NullMarked;
