/**
 * Reads SBML Levels 2 and 3 as a reaction network. Not part of the API.
 *
 * <p>{@code XmlTree} parses the text, {@code Declarations} gathers what it says of each identifier,
 * and {@code Symbols} decides how the network holds each: as a parameter, a function or a species.
 */
@NullMarked
package dev.fepa.io.internal.sbml;

import org.jspecify.annotations.NullMarked;
