/** What the searches, checks and bounds hand to each other. No part of the API. */
@NullMarked
package dev.fepa.lump.internal;

import org.jspecify.annotations.NullMarked;
