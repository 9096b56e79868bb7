package queuelab.mesh;

import queuelab.internal.Require;

/** The mean rate of a node over time: one rate until a given time, and another after it. */
record RateSchedule(double surgeRate, double duration, double laterRate) {
    RateSchedule {
        Require.between("surgeRate", surgeRate, 0, Demand.MAX_RATE);
        Require.nonNegative("duration", duration);
    }

    static RateSchedule constant(double rate) {
        return new RateSchedule(rate, 0, rate);
    }

    double at(double time) {
        return time < duration ? surgeRate : laterRate;
    }
}
