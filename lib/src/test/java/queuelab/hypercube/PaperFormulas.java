package queuelab.hypercube;

import org.apache.commons.numbers.fraction.BigFraction;
import queuelab.probability.ServiceTime;

/** The equations in the paper's own form, in exact rational arithmetic, for d of 2 or more. */
final class PaperFormulas {
    private static final BigFraction ONE = BigFraction.ONE;

    final BigFraction q0;
    final BigFraction q1;
    final BigFraction q2;
    final BigFraction alpha;
    final BigFraction success;
    final BigFraction headSuccess;

    // The delays subtract nothing but 1 − ρ, so doubles serve once the odds of failure are known exactly.
    final double connection;
    final double rho;
    final double residual;
    final double queueing;
    final double printed;

    PaperFormulas(int d, double rate, ServiceTime holding, ServiceTime pause) {
        BigFraction traffic = BigFraction.from(rate).multiply(BigFraction.from(holding.mean()));
        long half = 1L << (d - 1);
        long others = 2 * half - 1;
        q0 = ONE.subtract(traffic.multiply(half).divide(others));
        q1 = traffic.divide(d * others).multiply((d - 2) * half + 1);
        q2 = traffic.divide(d);
        alpha = q0.divide(ONE.subtract(q1.divide(d - 1)));
        success = q0.divide(alpha.multiply(others)).multiply(alpha.add(1).pow(d).subtract(1));
        headSuccess = success.divide(ONE.subtract(q2));

        double p = headSuccess.doubleValue();
        double m = ONE.subtract(headSuccess).divide(headSuccess).doubleValue();
        double x = holding.mean();
        double x2 = holding.moment(2);
        double x3 = holding.moment(3);
        double v = pause.mean();
        double v2 = pause.moment(2);
        connection = m * x2 / (2 * x) + v / p;
        rho = rate * (x + connection) / d;

        double y = x2 / (2 * x) + v;
        double y2 = x3 / (3 * x) + x2 / x * v + v2;
        double connection2 = v2 + 2 * m * v * y + m * y2 + 2 * m * m * y * y;
        residual = rate / (2 * d) * (x2 + 2 * x * connection + connection2);
        queueing = residual / (1 - rho);

        double front = rate / (4 * d * (1 - rho));
        printed = front * (x2 + v2 + 2 * x * v) / p
                + 2 * front * m * v * (v + x2 / x)
                + front * m * m * Math.pow(x2 / (2 * x), 2)
                + front * m * x3 / (3 * x);
    }
}
