package dev.fepa.ode.internal.estimate;

import dev.fepa.ProgressListener;
import dev.fepa.ode.Measure;
import dev.fepa.ode.RowListener;
import dev.fepa.ode.SolveOptions;
import java.util.List;
import java.util.function.Function;

/**
 * A full system, seen through the columns of a lumping that reports sums.
 *
 * @param membersOf for a lumped column, the columns of the full system that it adds up
 */
public record SummedYardstick(Yardstick full, Function<String, List<String>> membersOf)
    implements Yardstick {
  @Override
  public void sample(
      SolveOptions options, List<String> columns, List<Measure> measures, RowListener listener) {
    List<List<String>> blocks = columns.stream().map(membersOf).toList();
    full.sample(
        options,
        flattened(blocks),
        measures,
        (time, row) -> listener.row(time, sums(blocks, row, measures.size())));
  }

  @Override
  public double[] limit(List<String> columns, List<Measure> measures, ProgressListener progress) {
    List<List<String>> blocks = columns.stream().map(membersOf).toList();
    return sums(blocks, full.limit(flattened(blocks), measures, progress), measures.size());
  }

  private static List<String> flattened(List<List<String>> blocks) {
    return blocks.stream().flatMap(List::stream).toList();
  }

  private static double[] sums(List<List<String>> blocks, double[] row, int measures) {
    double[] sums = new double[blocks.size() + measures];
    int next = 0;
    for (int column = 0; column < blocks.size(); column++) {
      for (int end = next + blocks.get(column).size(); next < end; next++) {
        sums[column] += row[next];
      }
    }
    System.arraycopy(row, next, sums, blocks.size(), measures);
    return sums;
  }
}
