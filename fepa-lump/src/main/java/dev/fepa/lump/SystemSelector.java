package dev.fepa.lump;

import dev.fepa.ode.FluidSystem;
import java.util.Collection;

/** Keeps the signatures of {@link Members#select} that compiled programs link against. */
interface SystemSelector {
  FluidSystem select(String... chosen);

  FluidSystem select(Collection<String> chosen);
}
