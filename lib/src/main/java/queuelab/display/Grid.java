package queuelab.display;

import java.util.stream.IntStream;
import queuelab.internal.Require;

/** The points at which a {@link Plot} or a {@link Tabulation} evaluates a function: at most a million. */
public final class Grid {
    private static final int MAX_POINTS = 1_000_000;

    private Grid() {}

    /** Returns first, first + 1, …, last. */
    public static int[] integers(int first, int last) {
        return integers(first, last, 1);
    }

    /** Returns first, first + step, … up to last. */
    public static int[] integers(int first, int last, int step) {
        Require.between("last", last, first, Integer.MAX_VALUE);
        Require.between("step", step, 1, Integer.MAX_VALUE);
        long points = Require.between("the number of points", ((long) last - first) / step + 1, 1, MAX_POINTS);
        return IntStream.range(0, (int) points).map(i -> first + i * step).toArray();
    }

    /** Returns so many evenly spaced points, both ends included. */
    public static double[] linear(double first, double last, int points) {
        Require.finite("first", first);
        Require.finite("last", last);
        Require.between("points", points, 2, MAX_POINTS);
        return IntStream.range(0, points)
                .mapToDouble(i -> i == points - 1 ? last : first + (last - first) * i / (points - 1))
                .toArray();
    }
}
