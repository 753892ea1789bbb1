/** A lumping under the rates that a schedule gives it later. No part of the API. */
@NullMarked
package dev.fepa.lump.internal.phases;

import org.jspecify.annotations.NullMarked;
