package queuelab.banyan;

import java.util.Arrays;

/** The arrivals to one queue, as they depend on its length. The queue's own switch turns them away when it is full. */
final class Feed {
    // Only a measured distribution has a length that is visited but holds next to no time.
    private static final double LEAST_SHARE = 1e-3;

    private final double[] rate;
    private final double[] another;
    private final boolean hasBatches;

    private Feed(double[] rate, double[] another) {
        this.rate = rate;
        this.another = another;
        hasBatches = Arrays.stream(another).anyMatch(probability -> probability > 0);
    }

    /** At the first stage: Poisson arrivals, admitted if there is room. */
    static Feed poisson(Stop stop, int limit) {
        double offered = stop.arrivals(0).rate();
        double[] rate = new double[limit + 1];
        for (int k = 0; k < limit; k++) {
            double full = stop.marginal(k) > 0 ? stop.probability(k, stop.capacity() - k) / stop.marginal(k) : 0;
            rate[k] = offered * Math.max(1 - full, Double.MIN_NORMAL);
        }
        return new Feed(rate, new double[limit + 1]);
    }

    /** Later: GE batches, at the rates that give the queue its equilibrium distribution. */
    static Feed batches(Stop stop, int limit) {
        double[] finding = stop.arrivalsFinding(0, limit);
        GeFlow service = stop.effectiveService(0);
        double[] rate = new double[limit + 1];
        double[] another = new double[limit + 1];
        for (int k = 0; k < limit; k++) {
            double passing = (1 - service.theta()) * finding[0];
            double leavingK = k == 0 ? passing : k == 1 ? finding[0] - passing : finding[k - 1];
            another[k] = Math.min(1 - stop.arrivals(0).theta(), finding[k] / Math.max(leavingK, finding[k]));
            double first = Math.max(0, finding[k] - another[k] * leavingK);
            rate[k] = first / Math.max(stop.marginal(k), LEAST_SHARE * finding[k] / service.mu());
        }
        return new Feed(rate, another);
    }

    /** The longest that the queue gets. */
    int limit() {
        return rate.length - 1;
    }

    /** The rate at which batches begin while the queue has k tasks. */
    double rate(int k) {
        return rate[k];
    }

    /** The probability that a batch goes on when its last task has left the queue with k tasks. */
    double another(int k) {
        return another[k];
    }

    boolean hasBatches() {
        return hasBatches;
    }
}
