package queuelab.jackson;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import queuelab.internal.Require;

/** Finds the links in one row of a full routing matrix. */
final class RoutingRow {
    private static final double[] ZEROS = new double[4096];

    private RoutingRow() {}

    static void addTo(OpenNetwork.Builder builder, int from, double @Nullable [] row, int size) {
        if (row == null || row.length != size) {
            String name = "routing[" + from + "]";
            OpenNetwork.requireLength(name, Require.present(name, row).length, size);
            return;
        }
        // Most of a large matrix is zeros, which a vectorised comparison skips several times faster than a loop.
        for (int to = 0; to < size; ) {
            int length = Math.min(ZEROS.length, size - to);
            int zeros = Arrays.mismatch(row, to, to + length, ZEROS, 0, length);
            if (zeros < 0) {
                to += length;
            } else {
                to += zeros;
                builder.route(from, to, row[to]);
                to++;
            }
        }
    }
}
