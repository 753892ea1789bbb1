package dev.fepa.lump.internal.search.near;

import com.google.common.primitives.Doubles;
import dev.fepa.lump.internal.search.Request;
import dev.fepa.lump.internal.search.Request.Slack;
import dev.fepa.lump.internal.search.Rounding;
import java.util.Arrays;

/** The numbers of a system, its rates and then its initial values, and how far each may move. */
public final class MoveLimits {
  /** The weight of a rate whose population is not known. All that it is matched with count once. */
  public static final double UNKNOWN = Double.NaN;

  /** A rate keeps its sign, and at least this share of its size. */
  private static final double LEAST_SHARE = 0x1p-10;

  final double[] value;
  final double[] fall;
  final double[] rise;

  /** What each number counts for in a mean. */
  final double[] weight;

  final int rateCount;

  MoveLimits(double[] rates, double[] weightOfRate, double[] initial, Request request) {
    rateCount = rates.length;
    value = Doubles.concat(rates, initial);
    weight = Arrays.copyOf(weightOfRate, value.length);
    Arrays.fill(weight, rateCount, value.length, 1);
    fall = new double[value.length];
    rise = new double[value.length];
    for (int n = 0; n < value.length; n++) {
      boolean isRate = n < rateCount;
      Slack slack = isRate ? request.rates : request.populations;
      double size = Math.abs(value[n]);
      double outwards = isRate && size == 0 ? 0 : slack.absolute() + slack.share() * size;
      double inwards = Math.min(outwards, isRate ? size * (1 - LEAST_SHARE) : size);
      fall[n] = value[n] < 0 ? outwards : inwards;
      rise[n] = value[n] < 0 ? inwards : outwards;
    }
  }

  boolean canMove(int number) {
    return fall[number] > 0 || rise[number] > 0;
  }

  /** Whether two numbers have a value in common within their ranges. */
  boolean canMeet(int first, int second) {
    return value[first] - fall[first] <= value[second] + rise[second]
        && value[second] - fall[second] <= value[first] + rise[first];
  }

  /** The terms of a total share its move in proportion to this, so that they run out together. */
  double ease(int number) {
    return number < rateCount ? Math.min(fall[number], rise[number]) : Math.min(1, rise[number]);
  }

  /** How much of its room a move to this value takes. Rounding is allowed for. */
  double strain(int number, double moved) {
    double move = moved - value[number];
    double room = move < 0 ? fall[number] : rise[number];
    return move == 0 ? 0 : Math.abs(move) / (room + Rounding.RELATIVE * Math.abs(value[number]));
  }

  /** The value within the number's range that is nearest to this one. */
  double clamp(int number, double moved) {
    return Math.max(value[number] - fall[number], Math.min(value[number] + rise[number], moved));
  }
}
