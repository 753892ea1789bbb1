/**
 * What is done to a system while it runs: changes at given times, and events that conditions
 * trigger. No part of the API.
 */
@NullMarked
package dev.fepa.ode.internal.experiment;

import org.jspecify.annotations.NullMarked;
