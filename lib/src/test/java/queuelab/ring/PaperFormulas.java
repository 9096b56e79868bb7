package queuelab.ring;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Eqs. (4) to (13) just as the paper states them, with so many digits that their subtractions do no harm. */
final class PaperFormulas {
    private static final MathContext DIGITS = new MathContext(400);

    private final int n;
    final BigDecimal mean;
    final BigDecimal[] u;
    final BigDecimal[] r;
    final BigDecimal[] tail;
    final BigDecimal[] rStar;
    final BigDecimal[] tailStar;

    PaperFormulas(int n, int[] weights, int cycles) {
        this.n = n;
        BigDecimal total = BigDecimal.valueOf(Arrays.stream(weights).sum());
        BigDecimal[] g = zeros(Math.max(weights.length, cycles * n) + 1);
        BigDecimal sum = BigDecimal.ZERO;
        for (int k = 1; k <= weights.length; k++) {
            g[k] = BigDecimal.valueOf(weights[k - 1]).divide(total, DIGITS);
            sum = sum.add(g[k].multiply(BigDecimal.valueOf(k)));
        }
        mean = sum;
        u = zeros(cycles * n + 1);
        u[0] = BigDecimal.ONE;
        for (int j = 1; j < u.length; j++) { // eq. (4)
            for (int k = 1; k <= Math.min(j, weights.length); k++) {
                u[j] = u[j].add(times(u[j - k], g[k]), DIGITS);
            }
        }
        BigDecimal[] y = zeros(weights.length); // eq. (7)
        BigDecimal beyond = BigDecimal.ONE;
        for (int m = 0; m < y.length; m++) {
            beyond = beyond.subtract(g[m]);
            y[m] = beyond.divide(mean, DIGITS);
        }
        r = zeros(cycles + 1);
        rStar = zeros(cycles + 1);
        BigDecimal[] vStar = zeros(cycles + 1);
        for (int c = 0; c <= cycles; c++) {
            for (int m = 0; m < y.length && m <= c * n; m++) { // eq. (9)
                vStar[c] = vStar[c].add(y[m].multiply(u[c * n - m]), DIGITS);
            }
            r[c] = c == 0 ? BigDecimal.ZERO : u[c * n];
            for (int k = 1; k < c; k++) { // eq. (5)
                r[c] = r[c].subtract(times(r[c - k], u[k * n]), DIGITS);
            }
            rStar[c] = vStar[c];
            for (int j = 0; j < c; j++) { // eq. (10), expanded from the power 0
                rStar[c] = rStar[c].subtract(r[c - j].multiply(vStar[j]), DIGITS);
            }
        }
        tail = tails(r);
        tailStar = tails(rStar);
    }

    /** Eq. (8). */
    BigDecimal q(int t) {
        int c = t / n;
        int a = t % n;
        if (c == 0) {
            BigDecimal p = BigDecimal.ONE.divide(mean, DIGITS);
            return p.multiply(BigDecimal.ONE.subtract(p).pow(a - 1, DIGITS));
        }
        if (a == 0) {
            return r[c].multiply(tailStar[c - 1].pow(n - 1, DIGITS));
        }
        return rStar[c].multiply(tail[c])
                .multiply(tailStar[c].pow(a - 1, DIGITS))
                .multiply(tailStar[c - 1].pow(n - 1 - a, DIGITS));
    }

    /** Eq. (12). */
    BigDecimal waitTail(int t) {
        int a = t % n;
        return oneLessTheta(t / n + 1)
                .pow(a + 1, DIGITS)
                .multiply(oneLessTheta(t / n).pow(n - a - 1, DIGITS));
    }

    private BigDecimal oneLessTheta(int count) {
        BigDecimal sum = Arrays.stream(tail, 0, count).reduce(BigDecimal.ZERO, BigDecimal::add);
        return BigDecimal.ONE.subtract(sum.divide(mean, DIGITS));
    }

    private static BigDecimal[] tails(BigDecimal[] probabilities) {
        BigDecimal[] tails = new BigDecimal[probabilities.length];
        BigDecimal left = BigDecimal.ONE;
        for (int c = 0; c < tails.length; c++) {
            left = left.subtract(probabilities[c]);
            tails[c] = left;
        }
        return tails;
    }

    /** A product of zeros would otherwise keep an ever longer scale. */
    private static BigDecimal times(BigDecimal a, BigDecimal b) {
        return a.signum() == 0 || b.signum() == 0 ? BigDecimal.ZERO : a.multiply(b);
    }

    private static BigDecimal[] zeros(int length) {
        BigDecimal[] zeros = new BigDecimal[length];
        Arrays.fill(zeros, BigDecimal.ZERO);
        return zeros;
    }
}
