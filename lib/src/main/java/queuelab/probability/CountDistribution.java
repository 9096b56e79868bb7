package queuelab.probability;

/** The distribution of a random variable K that takes the values 0, 1, 2, … */
public interface CountDistribution {
    /** Returns P(K = k), which is 0 for a negative k. */
    double probability(long k);

    /** Returns P(K ≤ k). */
    double cdf(long k);

    /** Returns P(K &gt; k). Unlike {@code 1 - cdf(k)}, it keeps its digits when it is tiny. */
    double tail(long k);

    /** Returns E[K]. */
    double mean();

    /** Returns E[K²] − E[K]². */
    double variance();

    /**
     * Returns the smallest possible value k with P(K ≤ k) ≥ p.
     *
     * @param p at least 0 and below 1
     */
    int quantile(double p);
}
