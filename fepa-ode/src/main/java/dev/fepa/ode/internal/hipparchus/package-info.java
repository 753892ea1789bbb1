/** What the default solver needs to be a Hipparchus integrator. No part of the API. */
@NullMarked
package dev.fepa.ode.internal.hipparchus;

import org.jspecify.annotations.NullMarked;
