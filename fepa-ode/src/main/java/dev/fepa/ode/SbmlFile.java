package dev.fepa.ode;

import dev.fepa.ReactionNetwork;
import dev.fepa.internal.AtomicFiles;
import dev.fepa.internal.network.FlatReactions;
import dev.fepa.ode.internal.problem.Problem;
import dev.fepa.ode.internal.sbml.ReactionSbml;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Saves ODEs as SBML Level 3 Version 2, for other tools to solve.
 *
 * <pre>{@code
 * SbmlFile.write(network, Path.of("enzyme.xml"));
 * SbmlFile.write(FluidOde.of(model, Synchronisation.MIN), Path.of("clients.xml"));
 * }</pre>
 *
 * <p>A network that was read from SBML keeps its identifiers and compartments. Any other's species
 * are amounts in one compartment of size 1. Each has its name in Fepa as its SBML name, and an
 * identifier made from it. Nothing has units. If writing fails, a file that was there is left as it
 * was. {@code NetworkFile} reads SBML.
 */
public final class SbmlFile {
  private SbmlFile() {}

  /**
   * Saves a network with its parameters, formulas, observables, laws and events.
   *
   * @throws IllegalArgumentException if an event does what SBML cannot say, or the file would be
   *     over 1 GB long
   */
  public static void write(ReactionNetwork network, Path path) throws IOException {
    AtomicFiles.replace(path, ReactionSbml.of(FlatReactions.of(network)));
  }

  /**
   * Saves the ODEs of a model or a network, full or lumped, with a species for each of the system's
   * {@link FluidSystem#variables()}. The rates of a process model are written as numbers.
   *
   * @throws IllegalArgumentException if ρ is neither min nor mass action, the system is a corrected
   *     lumping, or the file would be over 1 GB long
   */
  public static void write(FluidSystem system, Path path) throws IOException {
    AtomicFiles.replace(path, Problem.of(system).sbml());
  }
}
