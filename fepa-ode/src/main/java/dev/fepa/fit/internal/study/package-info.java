/** What is fitted to what, wherever it came from. No part of the API. */
@NullMarked
package dev.fepa.fit.internal.study;

import org.jspecify.annotations.NullMarked;
