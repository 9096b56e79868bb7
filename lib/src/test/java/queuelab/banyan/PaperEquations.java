package queuelab.banyan;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.numbers.combinatorics.BinomialCoefficientDouble;
import org.apache.commons.numbers.combinatorics.Factorial;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.ejml.simple.SimpleMatrix;
import queuelab.banyan.Banyan.Method;

/**
 * The paper's equations, sum by sum, for path (2, 1) of a 4×4 network with capacities of 3. The path leaves switch
 * (1, 0) by output 0, enters switch (0, 1) by input 1 and leaves it by output 1.
 */
final class PaperEquations {
    private static final int C = 3;
    private static final int TERMS = 25;

    private final SwitchEquilibrium first;
    private final SwitchEquilibrium second;
    private final GeFlow source;
    private final GeFlow external;
    private final SimpleMatrix generator = new SimpleMatrix(64, 64);

    PaperEquations(Equilibrium equilibrium) {
        first = equilibrium.at(1, 0);
        second = equilibrium.at(0, 1);
        source = first.effectiveService(0);
        external = second.arrivals(0);
        for (int state = 0; state < 64; state++) {
            if (state / 4 % 4 + state % 4 <= C) {
                addTransitions(state, 1, 4);
                addTransitions(state, 0, 1);
            }
        }
    }

    /** Eqs. (3), (25) and (26) or (27). */
    double cdf(double t, Method method) {
        double cdf = (1 - source.theta()) * start(1) * rest(1, 1e-7, t, method);
        for (int r = 1; r <= C && t > 0; r++) {
            int position = r;
            cdf += start(r) * integral(t, v -> density(position, v) * rest(position, v, t - v, method));
        }
        return cdf;
    }

    private double start(int r) {
        return first.marginal(0, r) / (1 - first.marginal(0, 0));
    }

    private double density(int r, double v) {
        double mu = source.mu();
        double theta = source.theta();
        double sum = r == 1 ? theta : 0;
        for (int k = 0; r > 1 && k < r; k++) {
            sum += choose(r - 1, k)
                    * Math.pow(1 - theta, k)
                    * Math.pow(theta * mu * v, r - 1 - k)
                    / Factorial.doubleValue(r - 1 - k);
        }
        return mu * Math.exp(-mu * v) * sum;
    }

    /** The probability that the second stay is over within the time left. */
    private double rest(int r, double v, double left, Method method) {
        SimpleMatrix transition = exp(generator.scale(v));
        double[][] counts = {counts(external, v), counts(departures(1), v), counts(departures(0), v)};
        double sum = 0;
        for (int ri = 0; ri <= C; ri++) {
            for (int riBar = 0; ri + riBar <= C; riBar++) {
                double total = 0;
                double done = 0;
                for (int n = 1; n <= C; n++) {
                    for (int nBar = 0; n + nBar <= C; nBar++) {
                        double p = method == Method.KOLMOGOROV
                                ? transition.get(16 * r + 4 * ri + riBar, 4 * n + nBar)
                                : equation24(counts, n, nBar, r, ri, riBar);
                        total += p;
                        done += p * lastStay(n, left);
                    }
                }
                sum += second.probability(riBar, ri) * done / total;
            }
        }
        return sum;
    }

    private double lastStay(int n, double t) {
        GeFlow service = second.effectiveService(1);
        if (n == 1) {
            return 1 - service.theta() * Math.exp(-service.mu() * t);
        }
        double sum = 0;
        for (int k = 0; k < n; k++) {
            sum += binomial(n - 1, k, service.theta()) * RegularizedGamma.P.value(k + 1, service.mu() * t);
        }
        return sum;
    }

    private double equation24(double[][] counts, int n, int nBar, int r, int ri, int riBar) {
        double sum = 0;
        for (int k = 0; k < r; k++) {
            int zMin = Math.max(0, n - r + k - ri) + Math.max(0, nBar - riBar - k);
            for (int y = zMin; y <= TERMS; y++) {
                int l = y + r + ri + riBar - n - nBar;
                for (int w = Math.max(0, k + riBar - nBar); w <= l - Math.max(0, r - k + ri - n); w++) {
                    sum += binomial(r - 1, k, second.share(1, 0)) * counts[0][y] * counts[1][l - w] * counts[2][w];
                }
            }
        }
        return sum;
    }

    /** Eq. (23). */
    static double[] counts(GeFlow flow, double t) {
        double[] counts = new double[TERMS + 2 * C + 1];
        counts[0] = 1;
        for (int k = 1; k < counts.length; k++) {
            for (int i = 1; i <= k; i++) {
                counts[k] += Math.pow(flow.mu() * t, i)
                        / Factorial.doubleValue(i)
                        * flow.theta()
                        * binomial(k - 1, i - 1, flow.theta());
            }
        }
        return Arrays.stream(counts).map(p -> p * Math.exp(-flow.mu() * t)).toArray();
    }

    private GeFlow departures(int output) {
        GeFlow service = second.effectiveService(output);
        double batches = source.split(second.share(1, output)).mu()
                + external.split(second.share(0, output)).mu();
        // A batch of departures from n tasks empties the queue if the n − 1 behind the first skip service.
        double emptying = 0;
        for (int n = 1; n <= C; n++) {
            emptying += second.marginal(output, n) * service.mu() * Math.pow(1 - service.theta(), n - 1);
        }
        double departing = 0;
        for (int n = 1; n <= C; n++) {
            departing += second.marginal(output, n) * service.rate() * (1 - Math.pow(1 - service.theta(), n));
        }
        double passing = emptying * (1 - service.theta()) / service.theta();
        double empty = (emptying + passing) / (departing + passing);
        double mean = 1 / service.rate() + empty / batches;
        double square = 2 / (service.rate() * service.mu()) + 2 * empty / batches * (1 / service.rate() + 1 / batches);
        double theta = Math.min(1, 2 * mean * mean / square);
        return GeFlow.of(theta / mean, theta);
    }

    /** State 16r + 4n + n̄, in which one task of this output counts for so much. */
    private void addTransitions(int state, int output, int unit) {
        int r = state / 16;
        int length = state / unit % 4;
        int room = C - state / 4 % 4 - state % 4;
        GeFlow service = second.effectiveService(output);
        for (int k = 1; k <= length; k++) {
            add(
                    state,
                    -k * unit,
                    service.mu() * Math.pow(1 - service.theta(), k - 1) * (k < length ? service.theta() : 1));
        }
        for (int size = 1; size <= 60 && room > 0; size++) {
            for (int stay = length > 0 ? size : 0; stay <= Math.min(size, room); stay++) {
                double chance =
                        length > 0 ? 1 : Math.pow(1 - service.theta(), size - stay) * (stay > 0 ? service.theta() : 1);
                double externalSize = external.theta() * Math.pow(1 - external.theta(), size - 1);
                add(state, stay * unit, external.mu() * second.share(0, output) * externalSize * chance);
                if (size <= r) {
                    double goesHere = size < r ? source.theta() * second.share(1, output) : output;
                    add(
                            state,
                            stay * unit - 16 * size,
                            source.mu() * Math.pow(1 - source.theta(), size - 1) * goesHere * chance);
                }
            }
        }
    }

    private void add(int state, int change, double rate) {
        if (change != 0) {
            generator.set(state, state + change, generator.get(state, state + change) + rate);
            generator.set(state, state, generator.get(state, state) - rate);
        }
    }

    private static SimpleMatrix exp(SimpleMatrix matrix) {
        SimpleMatrix small = matrix.divide(1 << 8);
        SimpleMatrix result = SimpleMatrix.identity(64);
        for (int k = 5; k >= 1; k--) {
            result = SimpleMatrix.identity(64).plus(small.mult(result).divide(k));
        }
        for (int i = 0; i < 8; i++) {
            result = result.mult(result);
        }
        return result;
    }

    private static double integral(double end, DoubleUnaryOperator f) {
        return new GaussIntegratorFactory().legendre(10, 0, end).integrate(f::applyAsDouble);
    }

    private static double binomial(int n, int k, double p) {
        return choose(n, k) * Math.pow(p, k) * Math.pow(1 - p, n - k);
    }

    private static double choose(int n, int k) {
        return BinomialCoefficientDouble.value(n, k);
    }
}
