/** The smaller system of a lumpable partition, and which contexts are alike. No part of the API. */
@NullMarked
package dev.fepa.lump.internal.quotient;

import org.jspecify.annotations.NullMarked;
