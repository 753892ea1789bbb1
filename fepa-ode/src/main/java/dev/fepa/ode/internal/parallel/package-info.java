/** How a large solve shares its passes over memory with a second thread. No part of the API. */
@NullMarked
package dev.fepa.ode.internal.parallel;

import org.jspecify.annotations.NullMarked;
