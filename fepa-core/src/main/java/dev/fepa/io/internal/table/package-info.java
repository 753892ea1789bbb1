/** Reads tables as spreadsheets save them. Not part of the API. */
@NullMarked
package dev.fepa.io.internal.table;

import org.jspecify.annotations.NullMarked;
