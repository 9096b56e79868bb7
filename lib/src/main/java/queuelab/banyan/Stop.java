package queuelab.banyan;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A switch as a tagged task sees it. Whichever pins the path uses, input 0 and queue 0 are the path's own here, input
 * 1 is the paper's external source, and queue 1 is its conjugate queue.
 */
record Stop(Equilibrium equilibrium, Wiring.Hop hop) {
    static List<Stop> along(Equilibrium equilibrium, int source, int destination) {
        return equilibrium.network().wiring().path(source, destination).stream()
                .map(hop -> new Stop(equilibrium, hop))
                .toList();
    }

    SwitchEquilibrium state() {
        return equilibrium.at(hop.node());
    }

    /** The path's server, without blocking. */
    GeFlow actualService() {
        return GeFlow.of(equilibrium.network().service(hop.node(), hop.output()));
    }

    /** The output, a stage earlier, that is this switch's external source. */
    Stop sibling() {
        int pin = equilibrium.network().wiring().pinBefore(2 * hop.node() + 1 - hop.input());
        return new Stop(equilibrium, new Wiring.Hop(pin / 2, 0, pin % 2));
    }

    double meanStay() {
        return state().meanLength(hop.output()) / throughput();
    }

    double throughput() {
        return state().throughput(hop.output());
    }

    int capacity() {
        return state().capacity();
    }

    Source source(int input) {
        Source source = state().source(input ^ hop.input());
        return new Source(source.flow(), source.share(hop.output()), source.pressure());
    }

    GeFlow effectiveService(int queue) {
        return state().effectiveService(queue ^ hop.output());
    }

    /** The effective service, at the speed that gives an arrival the mean stay that Little's law requires. */
    GeFlow averageService() {
        double theta = effectiveService(0).theta();
        double[] finding = arrivalsFinding(0, reach(0, 0));
        double phases = 0;
        for (int k = 0; k < finding.length; k++) {
            phases += finding[k] * (k == 0 ? theta : 1 + k * theta);
        }
        return GeFlow.of(phases / state().meanLength(hop.output()), theta);
    }

    Server server(int queue) {
        return state().server(queue ^ hop.output());
    }

    /** The arrivals to queue 0, in batches or one by one. */
    Feed feed(boolean inBatches) {
        GeFlow merged = source(0).flowTo(0).merge(source(1).flowTo(0));
        GeFlow arrivals = inBatches ? merged : GeFlow.of(merged.rate(), 1);
        return new Feed(state().lengths(), hop.output(), server(0), arrivals);
    }

    double probability(int n, int conjugate) {
        return state().lengths().probability(hop.output(), n, conjugate);
    }

    double marginal(int n) {
        return state().marginal(hop.output(), n);
    }

    /** The probability that queue 0 has n tasks and the buffer is not full. */
    double marginalWithRoom(int n) {
        double full = probability(n, capacity() - n);
        // When the buffer is nearly always full, the difference would have no digits left.
        return full <= marginal(n) / 2
                ? marginal(n) - full
                : IntStream.range(0, capacity() - n)
                        .mapToDouble(conjugate -> probability(n, conjugate))
                        .sum();
    }

    int reach(int queue, double tail) {
        return state().lengths().reach(queue ^ hop.output(), tail);
    }

    /** The rates of arrivals that find 0, 1, … tasks in a queue. */
    double[] arrivalsFinding(int queue, int limit) {
        return state().lengths().arrivalsFinding(queue ^ hop.output(), server(queue), limit);
    }

    /** The buffer as the paper has it, with constant effective services. */
    Buffer buffer(int capacity, int limit, int conjugateLimit) {
        return new Buffer(
                capacity,
                limit,
                conjugateLimit,
                List.of(Server.of(effectiveService(0)), Server.of(effectiveService(1))));
    }
}
