/** The driver that samples and supervises a solve. No part of the API. */
@NullMarked
package dev.fepa.ode.internal.solve;

import org.jspecify.annotations.NullMarked;
