package queuelab.banyan;

import org.apache.commons.statistics.distribution.PoissonDistribution;
import queuelab.internal.Interrupts;
import queuelab.internal.Numbers;
import queuelab.internal.Require;
import queuelab.probability.GeneralizedExponential;

/**
 * A stream of tasks whose gaps are generalised exponential, P(gap ≤ t) = 1 − θ·exp(−μt). Tasks come in batches: the
 * batches are Poisson with rate μ, and have size k with probability θ(1 − θ)^(k−1). A busy GE server emits such a stream.
 */
public final class GeFlow {
    static final GeFlow NONE = new GeFlow(0, 1);
    private static final int MAX_COUNT = 10_000;

    private final double mu;
    private final double theta;

    private GeFlow(double mu, double theta) {
        this.mu = mu;
        this.theta = theta;
    }

    /** Returns the stream with batch rate μ ≥ 0, in which a gap is positive with probability θ. */
    public static GeFlow of(double mu, double theta) {
        Require.nonNegative("mu", mu);
        return new GeFlow(mu, Require.that(theta > 0 && theta <= 1, "theta", "above 0 and at most 1", theta));
    }

    static GeFlow of(GeneralizedExponential gap) {
        return new GeFlow(gap.mu(), gap.theta());
    }

    /** Matches two moments of the gap. No GE gap varies less than an exponential one, so θ stops at 1. */
    static GeFlow fit(double mean, double variance) {
        if (Double.isInfinite(variance)) {
            return NONE;
        }
        double theta = Math.min(1, 2 / (1 + Math.max(0, variance) / (mean * mean)));
        return new GeFlow(theta / mean, theta);
    }

    /** Returns μ, the rate of batches. */
    public double mu() {
        return mu;
    }

    /** Returns θ, the probability that a task is the last of its batch. */
    public double theta() {
        return theta;
    }

    /** Returns μ/θ, the rate of tasks. */
    public double rate() {
        return mu / theta;
    }

    double meanGap() {
        return theta / mu;
    }

    double gapVariance() {
        return theta * (2 - theta) / (mu * mu);
    }

    /** Returns the tasks that are kept, each independently with this probability. They are exactly a GE stream. */
    public GeFlow split(double probability) {
        Require.between("probability", probability, 0, 1);
        double ends = theta + probability * (1 - theta);
        return new GeFlow(mu * probability / ends, Math.min(1, theta / ends));
    }

    /** Returns the GE stream with the task rate and the batch rate of both streams together. */
    public GeFlow merge(GeFlow other) {
        double batches = mu + Require.present("other", other).mu;
        return batches == 0 ? NONE : new GeFlow(batches, Math.min(1, batches / (rate() + other.rate())));
    }

    /** Returns eq. (23), the probability that exactly k tasks, at most 10,000, come within the given time. */
    public double countProbability(int k, double time) {
        return counts(Require.between("k", k, 0, MAX_COUNT), Require.nonNegative("time", time))[k];
    }

    /** Eq. (23) for 0, …, largest. */
    double[] counts(int largest, double time) {
        double[] counts = new double[largest + 1];
        if (mu * time == 0) {
            counts[0] = 1;
            return counts;
        }
        PoissonDistribution batches = PoissonDistribution.of(Math.min(mu * time, Double.MAX_VALUE));
        // The distribution of the total size of i batches, for i = 0, 1, ….
        double[] total = new double[largest + 1];
        total[0] = 1;
        for (int i = 0; i <= largest; i++) {
            Interrupts.check();
            double weight = batches.probability(i);
            double running = 0;
            for (int k = i; k <= largest; k++) {
                counts[k] += weight * total[k];
                double next = running;
                running = (1 - theta) * running + theta * total[k];
                total[k] = next;
            }
        }
        return counts;
    }

    @Override
    public String toString() {
        return "GE(" + Numbers.readable(mu) + ", " + Numbers.readable(theta) + ")";
    }
}
