package queuelab.probability;

import java.util.function.UnaryOperator;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import queuelab.internal.Interrupts;
import queuelab.internal.Require;

/**
 * Recovers a bounded function from its Laplace transform, by the Fourier series with Euler summation of Abate and
 * Whitt. For a probability the error is about 10⁻⁹ where the function is smooth, and about 10⁻⁵ at a kink. Take
 * jumps out of the function first.
 */
public final class LaplaceInversion {
    // Aliasing adds exp(−DAMPING) times f(3t), and rounding errors grow by exp(DAMPING/2).
    private static final double DAMPING = 22;
    private static final int FEWEST_TERMS = 16;
    private static final int MOST_TERMS = 2048;
    // At a kink the series converges only as 1/terms, so the more terms it has taken, the less is asked of it.
    private static final double TOLERANCE_PER_TERM_SQUARED = 1e-12;

    private LaplaceInversion() {}

    /** Returns f(t) for t &gt; 0, given s ↦ ∫ exp(−su) f(u) du. */
    public static double invert(UnaryOperator<Complex> transform, double t) {
        Require.present("transform", transform);
        Require.between("t", t, 1e-150, 1e150);
        double[] partialSums = new double[2 * MOST_TERMS + 1];
        int known = 0;
        double before = Double.POSITIVE_INFINITY;
        int agreements = 0;
        for (int terms = FEWEST_TERMS; ; terms *= 2) {
            for (; known <= 2 * terms; known++) {
                Interrupts.check();
                double term = transform
                                .apply(Complex.ofCartesian(DAMPING / (2 * t), known * Math.PI / t))
                                .getReal()
                        / t;
                partialSums[known] = known == 0 ? term / 2 : partialSums[known - 1] + (known % 2 == 0 ? term : -term);
            }
            double value = Require.finite("the transform", Math.exp(DAMPING / 2) * eulerAverage(partialSums, terms));
            // One agreement can be chance, or a kink that both sums are too short to see.
            agreements = Math.abs(value - before) <= TOLERANCE_PER_TERM_SQUARED * terms * terms ? agreements + 1 : 0;
            if (agreements == 2 || terms == MOST_TERMS) {
                return value;
            }
            before = value;
        }
    }

    /** Averaging over as many sums again damps the ringing from a kink elsewhere exponentially. */
    private static double eulerAverage(double[] partialSums, int first) {
        BinomialDistribution weights = BinomialDistribution.of(first, 0.5);
        double change = 0;
        for (int k = 1; k <= first; k++) {
            change += weights.probability(k) * (partialSums[first + k] - partialSums[first]);
        }
        return partialSums[first] + change;
    }
}
