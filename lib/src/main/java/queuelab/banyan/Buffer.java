package queuelab.banyan;

import java.util.Arrays;
import queuelab.banyan.Chain.Moves;

/**
 * The states of one switch's shared buffer, and the moves that its two GE servers and an entering task make among
 * them. A state, or cell, is a pair of queue lengths. Cell 0 is the empty switch, and a longer queue has a later cell.
 *
 * <p>Each queue may also have a limit, a length that it all but never reaches. A task that finds a queue at its limit
 * is dropped, so a limit of 0 leaves that queue out of the model.
 */
final class Buffer {
    private static final double NEGLIGIBLE_BATCH = 1e-14;

    private final int capacity;
    private final int[] limit;
    private final GeFlow[] service;
    private final int[] rowStart;
    private final int[][] length;

    Buffer(int capacity, int limit0, int limit1, GeFlow service0, GeFlow service1) {
        this.capacity = capacity;
        limit = new int[] {Math.min(capacity, limit0), Math.min(capacity, limit1)};
        service = new GeFlow[] {service0, service1};
        rowStart = new int[limit[0] + 1];
        length = new int[2][(int) cells(capacity, limit0, limit1)];
        int cell = 0;
        for (int n0 = 0; n0 <= limit[0]; n0++) {
            rowStart[n0] = cell;
            for (int n1 = 0; n1 <= Math.min(limit[1], capacity - n0); n1++) {
                length[0][cell] = n0;
                length[1][cell++] = n1;
            }
        }
    }

    static long cells(int capacity, int limit0, int limit1) {
        long rows = Math.min(capacity, limit0) + 1L;
        long columns = Math.min(capacity, limit1) + 1L;
        long excess = Math.max(0, rows + columns - 2 - capacity);
        return rows * columns - excess * (excess + 1) / 2;
    }

    int cells() {
        return length[0].length;
    }

    int cell(int n0, int n1) {
        return rowStart[n0] + n1;
    }

    int length(int cell, int queue) {
        return length[queue][cell];
    }

    int limit(int queue) {
        return limit[queue];
    }

    GeFlow service(int queue) {
        return service[queue];
    }

    int room(int cell) {
        return capacity - length[0][cell] - length[1][cell];
    }

    boolean isFull(int cell) {
        return room(cell) == 0;
    }

    boolean hasShapeOf(Buffer other) {
        return capacity == other.capacity && Arrays.equals(limit, other.limit);
    }

    /** The cell with so many more tasks in one queue, up to its limit. */
    int plus(int cell, int queue, int tasks) {
        int n = Math.min(limit[queue], length[queue][cell] + tasks);
        return queue == 0 ? cell(n, length[1][cell]) : cell(length[0][cell], n);
    }

    /** A service ends, and each task behind it leaves too until one needs a positive time. */
    void departures(int cell, Moves moves) {
        for (int queue = 0; queue < 2; queue++) {
            int n = length[queue][cell];
            double theta = service[queue].theta();
            double reached = 1;
            for (int k = 1; k <= n && reached > NEGLIGIBLE_BATCH; k++) {
                moves.add(plus(cell, queue, -k), service[queue].mu() * reached * (k < n ? theta : 1));
                reached *= 1 - theta;
            }
        }
    }

    /** A task enters a switch that has room. At an idle output its service may take no time. */
    void entries(int cell, double shareOfQueue0, Moves moves) {
        double passes = 0;
        for (int queue = 0; queue < 2; queue++) {
            double share = queue == 0 ? shareOfQueue0 : 1 - shareOfQueue0;
            double stays = length[queue][cell] == 0 ? service[queue].theta() : 1;
            moves.add(plus(cell, queue, 1), share * stays);
            passes += share * (1 - stays);
        }
        moves.add(cell, passes);
    }
}
