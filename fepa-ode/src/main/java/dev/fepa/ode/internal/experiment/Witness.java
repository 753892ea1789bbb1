package dev.fepa.ode.internal.experiment;

import java.util.List;

/** Hears what the events of an experiment do, with the state of that moment. */
public interface Witness {
  Witness NONE = new Witness() {};

  /** The condition of that number has turned true, and put this on the agenda. */
  default void fired(int condition, Agenda.Entry entry, double[] state) {}

  /** These are about to act together. */
  default void making(List<Agenda.Entry> entries, double[] state) {}
}
