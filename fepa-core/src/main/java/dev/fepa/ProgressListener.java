package dev.fepa;

/**
 * Hears how far long work has come. To stop the work, interrupt its thread: it then throws {@link
 * java.util.concurrent.CancellationException} and leaves the thread interrupted.
 */
@FunctionalInterface
public interface ProgressListener {
  /** Ignores all reports. */
  ProgressListener NONE = (task, fraction) -> {};

  /**
   * Called now and then, never by two threads at once.
   *
   * @param task what is being done, such as "solving"
   * @param fraction the share of that task that is done, from 0 to 1
   */
  void progress(String task, double fraction);
}
