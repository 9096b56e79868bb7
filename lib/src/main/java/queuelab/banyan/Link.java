package queuelab.banyan;

import java.util.List;
import queuelab.banyan.Chain.Moves;

/**
 * One queue of a path together with the switch that it feeds, in steady state. It tells what a task finds in the next
 * switch given what it finds in the queue, a dependence that eq. (10) assumes away.
 *
 * <p>A state is the queue's length, whether a batch of arrivals to it may go on, and the state of the next switch.
 */
final class Link implements Chain.Rules {
    /** A generous allowance for what the iteration leaves unconverged. */
    static final double ERROR = 1e-6;

    private static final double TOLERANCE = 1e-9;

    private final SwitchRules next;
    private final GeFlow service;
    private final Feed feed;
    private final int width;

    /** The server must be input 0 of the next switch. */
    Link(Feed feed, GeFlow service, SwitchRules next) {
        this.feed = feed;
        this.service = service;
        this.next = next;
        width = next.codes();
    }

    /** Returns the rate of arrivals that find k tasks in the queue and the next switch in a state, as [k][its code]. */
    double[][] arrivalsFinding() {
        Chain chain = new Chain(this, code(0, false, SwitchRules.EMPTY));
        double[] values = SteadyState.of(
                chain,
                code -> 1,
                List.of(this::length, code -> next.length(code % width, 0), code -> next.length(code % width, 1)),
                TOLERANCE);
        double[][] rates = new double[feed.limit()][width];
        for (int state = 0; state < chain.size; state++) {
            int code = chain.code[state];
            int k = length(code);
            if (k < feed.limit() && !next.isInstant(code % width)) {
                rates[k][code % width] += values[state] * (inBatch(code) ? feed.another(k) : feed.rate(k));
            }
        }
        return rates;
    }

    @Override
    public int codes() {
        return 2 * (feed.limit() + 1) * width;
    }

    @Override
    public boolean isInstant(int code) {
        return inBatch(code) || next.isInstant(code % width);
    }

    @Override
    public void moves(int code, Moves moves) {
        int k = length(code);
        boolean inBatch = inBatch(code);
        int local = code % width;
        if (next.isInstant(local) && Door.of(local).first() == 0) {
            next.admit(local, k > 1 ? 1 - service.theta() : 0, (to, p) -> moves.add(code(k - 1, inBatch, to), p));
        } else if (next.isInstant(local)) {
            next.moves(local, (to, p) -> moves.add(code(k, inBatch, to), p));
        } else if (inBatch) {
            arrive(k, local, feed.another(k), moves);
            moves.add(code(k, false, local), 1 - feed.another(k));
        } else {
            arrive(k, local, feed.rate(k), moves);
            next.moves(local, (to, rate) -> {
                if (k > 0 || !Door.of(to).holds(0)) {
                    moves.add(code(k, false, to), rate);
                }
            });
        }
    }

    private void arrive(int k, int local, double weight, Moves moves) {
        if (k == feed.limit()) {
            return;
        }
        double servedAtOnce = k == 0 ? 1 - service.theta() : 0;
        moves.add(code(k + 1, feed.hasBatches(), local), weight * (1 - servedAtOnce));
        if (k == 0) {
            moves.add(code(1, feed.hasBatches(), Door.served(local)), weight * servedAtOnce);
        }
    }

    private int code(int k, boolean inBatch, int local) {
        return (2 * k + (inBatch ? 0 : 1)) * width + local;
    }

    private int length(int code) {
        return code / (2 * width);
    }

    private boolean inBatch(int code) {
        return code / width % 2 == 0;
    }
}
