package queuelab.hypercube;

import queuelab.probability.ServiceTime;

/** The parameters of a hypercube: all that the simulators share with the analysis. */
record Workload(int dimension, double arrivalRate, ServiceTime holding, ServiceTime pause) {
    /** A session's first dimension is uniform, which splits a node's Poisson stream into d equal, independent ones. */
    double arrivalRatePerQueue() {
        return arrivalRate / dimension;
    }
}
