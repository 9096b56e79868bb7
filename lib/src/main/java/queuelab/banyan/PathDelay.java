package queuelab.banyan;

import queuelab.internal.Numbers;
import queuelab.internal.Require;
import queuelab.probability.Delay;

/** The computed time from a task's arrival at a banyan to its departure. {@code cdf(0)} is the atom at zero. */
public final class PathDelay implements Delay {
    private final String title;
    private final DelayLaw distribution;
    private final double numericalError;

    PathDelay(String title, DelayLaw distribution, double numericalError) {
        this.title = title;
        this.distribution = distribution;
        this.numericalError = numericalError;
    }

    @Override
    public double mean() {
        return distribution.mean();
    }

    @Override
    public double variance() {
        return distribution.variance();
    }

    @Override
    public double cdf(double t) {
        return 1 - tail(t);
    }

    @Override
    public double tail(double t) {
        return Require.number("t", t) < 0 ? 1 : distribution.tail(t);
    }

    /**
     * Returns an estimate of the largest error in the cdf that comes from time grids and truncation. The method's own
     * approximations are not in it: only a simulation shows those.
     */
    public double numericalError() {
        return numericalError;
    }

    @Override
    public String toString() {
        return title + ", numerical error " + Numbers.significant(numericalError, 1);
    }
}
