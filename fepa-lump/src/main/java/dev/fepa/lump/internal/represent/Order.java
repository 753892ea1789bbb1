package dev.fepa.lump.internal.represent;

import dev.fepa.ProgressListener;
import dev.fepa.ode.internal.problem.Problem.FullProblem;
import java.util.Optional;

/**
 * What is asked for, whatever the schedule.
 *
 * @param most the most representatives that a shape may have
 */
public record Order(
    ClassSet classes,
    FullProblem full,
    int most,
    Optional<EstimateTarget> target,
    ProgressListener progress) {}
