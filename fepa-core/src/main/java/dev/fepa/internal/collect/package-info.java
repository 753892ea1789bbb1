/**
 * Small kernels over primitive arrays: grouping, numbering, sorting and summing. No part of the
 * API.
 */
@NullMarked
package dev.fepa.internal.collect;

import org.jspecify.annotations.NullMarked;
