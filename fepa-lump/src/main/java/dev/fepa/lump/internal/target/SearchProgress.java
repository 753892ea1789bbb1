package dev.fepa.lump.internal.target;

import dev.fepa.ProgressListener;

/**
 * One bar for a search whose length is not known. It never falls, and each stage of the work takes
 * it a share of the way that remains. A stage reports to it as to any listener.
 */
final class SearchProgress implements ProgressListener {
  private static final String TASK = "lumping to a target";
  private static final double STAGE = 0.2;
  private static final double NEARLY = 0.99;

  private final ProgressListener listener;
  private double done;
  private double stageStart;
  private double stageFraction;

  SearchProgress(ProgressListener listener) {
    this.listener = listener;
    listener.progress(TASK, 0);
  }

  /** A fraction below the last one begins a new stage. */
  @Override
  public void progress(String task, double fraction) {
    stageStart = fraction < stageFraction ? done : stageStart;
    stageFraction = fraction;
    done = Math.max(done, stageStart + (NEARLY - stageStart) * STAGE * fraction);
    listener.progress(TASK, done);
  }

  /** Counts a short piece of work that reports nothing itself. */
  void nextStage() {
    stageStart = done;
    stageFraction = 0;
    progress(TASK, 0.5);
  }

  void finish() {
    listener.progress(TASK, 1);
  }
}
