package queuelab.hypercube;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** Which links are taken, and which queues wait for each. There is one queue per link, with the link's number. */
final class Links {
    private static final int NOBODY = -1;

    private final boolean[] taken;
    // A queue waits for at most one link, so the waiting lists can share one array of successors.
    private final int[] firstWaiter;
    private final int[] lastWaiter;
    private final int[] nextWaiter;
    private int starting;
    private int continuing;

    Links(int count) {
        taken = new boolean[count];
        firstWaiter = new int[count];
        lastWaiter = new int[count];
        nextWaiter = new int[count];
        Arrays.fill(firstWaiter, NOBODY);
    }

    /** Returns the first hop from {@code from} on whose link is taken, or {@code to} if all before it are free. */
    int firstTaken(int[] path, int from, int to) {
        int hop = from;
        while (hop < to && !taken[path[hop]]) {
            hop++;
        }
        return hop;
    }

    /** Takes the links of the hops from {@code from} up to, but not including, {@code to}. */
    void take(int[] path, int from, int to) {
        for (int hop = from; hop < to; hop++) {
            taken[path[hop]] = true;
            count(hop, 1);
        }
    }

    /** Frees the first links of a path, and wakes the queues that waited for each in the order they came. */
    void release(int[] path, int hops, IntConsumer wake) {
        for (int hop = 0; hop < hops; hop++) {
            int link = path[hop];
            taken[link] = false;
            count(hop, -1);
            for (int queue = firstWaiter[link]; queue != NOBODY; queue = nextWaiter[queue]) {
                wake.accept(queue);
            }
            firstWaiter[link] = NOBODY;
        }
    }

    void await(int link, int queue) {
        if (firstWaiter[link] == NOBODY) {
            firstWaiter[link] = queue;
        } else {
            nextWaiter[lastWaiter[link]] = queue;
        }
        lastWaiter[link] = queue;
        nextWaiter[queue] = NOBODY;
    }

    double startingShare() {
        return (double) starting / taken.length;
    }

    double continuingShare() {
        return (double) continuing / taken.length;
    }

    private void count(int hop, int change) {
        if (hop == 0) {
            starting += change;
        } else {
            continuing += change;
        }
    }
}
