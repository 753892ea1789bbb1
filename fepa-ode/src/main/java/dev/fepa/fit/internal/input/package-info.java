/** Plain tables and PEtab problems, read as studies. No part of the API. */
@NullMarked
package dev.fepa.fit.internal.input;

import org.jspecify.annotations.NullMarked;
