package queuelab.banyan;

import queuelab.probability.ServiceTime;

/** Networks and exact results that several tests use. */
final class Networks {
    private Networks() {}

    /** Uniform traffic, and services with mean 1. */
    static BanyanBuilder uniform(int size, double rate, double theta, int capacity) {
        return Banyan.builder(size)
                .arrivalRate(rate)
                .capacity(capacity)
                .service(ServiceTime.generalizedExponential(theta, theta));
    }

    /** Exponential services, buffers that never fill, and the given load on the three stages of path (0, 0). */
    static BanyanBuilder jackson(int capacity) {
        return uniform(8, 0.1, 1, capacity).hotSpot(0.72);
    }

    /** μ − γ along path (0, 0) of {@link #jackson}. */
    static double[] jacksonRates() {
        return new double[] {1 - 0.2 * (0.72 + 3 * 0.04), 1 - 0.4 * (0.72 + 0.04), 1 - 0.8 * 0.72};
    }

    /** The tail of a sum of independent exponentials with distinct rates. */
    static double sumTail(double[] rates, double t) {
        double tail = 0;
        for (int i = 0; i < rates.length; i++) {
            double term = Math.exp(-rates[i] * t);
            for (int j = 0; j < rates.length; j++) {
                term *= i == j ? 1 : rates[j] / (rates[j] - rates[i]);
            }
            tail += term;
        }
        return tail;
    }

    /** A 2×2 switch whose exponential outputs have loads 0.9 and 0.6, and share four places. */
    static Banyan sharedBuffer() {
        return uniform(2, 0.75, 1, 4).hotSpot(0.6).build();
    }

    /** The chain is reversible, so its steady state is two geometric laws cut off at the capacity. */
    static double sharedBufferProbability(int n0, int n1) {
        double total = 0;
        for (int i = 0; i <= 4; i++) {
            for (int j = 0; i + j <= 4; j++) {
                total += Math.pow(0.9, i) * Math.pow(0.6, j);
            }
        }
        return Math.pow(0.9, n0) * Math.pow(0.6, n1) / total;
    }

    /** One stream of rate 1 through two exponential servers of rate 1, with no room to wait. */
    static Banyan tandem() {
        return uniform(4, 0, 1, 1).arrivalRates(1, 0, 0, 0).hotSpot(1).build();
    }
}
