package queuelab.banyan;

import java.util.List;
import queuelab.banyan.SwitchRules.Source;

/**
 * A switch as a tagged task sees it. Whichever pins the path uses, input 0 and queue 0 are the path's own here, input
 * 1 is the paper's external source, and queue 1 is its conjugate queue.
 *
 * @param actualService the path's server without blocking
 */
record Stop(SwitchEquilibrium state, Wiring.Hop hop, GeFlow actualService) {
    static List<Stop> along(Equilibrium equilibrium, int source, int destination) {
        Network network = equilibrium.network();
        return network.wiring().path(source, destination).stream()
                .map(hop -> new Stop(equilibrium.at(hop.node()), hop, GeFlow.of(network.service(hop.node(), hop.output()))))
                .toList();
    }

    int capacity() {
        return state.capacity();
    }

    Source source(int input) {
        Source source = state.source(input ^ hop.input());
        return new Source(source.flow(), source.share(hop.output()));
    }

    GeFlow effectiveService(int queue) {
        return state.effectiveService(queue ^ hop.output());
    }

    /** The superposition of what both inputs offer to a queue. */
    GeFlow arrivals(int queue) {
        return source(0).flowTo(queue).merge(source(1).flowTo(queue));
    }

    double probability(int n, int conjugate) {
        return state.lengths().probability(hop.output(), n, conjugate);
    }

    double marginal(int n) {
        return state.marginal(hop.output(), n);
    }

    int reach(int queue, double tail) {
        return state.lengths().reach(queue ^ hop.output(), tail);
    }

    /** The rates of arrivals that find 0, 1, … tasks in a queue. */
    double[] arrivalsFinding(int queue, int limit) {
        return state.lengths().arrivalsFinding(queue ^ hop.output(), effectiveService(queue), limit);
    }

    Buffer buffer(int capacity, int limit, int conjugateLimit) {
        return new Buffer(capacity, limit, conjugateLimit, effectiveService(0), effectiveService(1));
    }
}
