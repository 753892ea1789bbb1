/** Models whose replicas are a count, and are not written out. No part of the API. */
@NullMarked
package dev.fepa.internal.replicas;

import org.jspecify.annotations.NullMarked;
