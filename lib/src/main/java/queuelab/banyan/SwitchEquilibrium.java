package queuelab.banyan;

import java.util.List;
import queuelab.display.Summarized;
import queuelab.display.Summary;
import queuelab.internal.Numbers;
import queuelab.internal.Require;

/**
 * One switch in equilibrium: all that the delay methods need to know of it. Pin 0 is the upper one. A queue's length
 * counts the task in service or blocked.
 */
public final class SwitchEquilibrium extends Summarized {
    record Output(GeFlow service, Server server, double throughput, double blockingProbability) {}

    private final String name;
    private final int capacity;
    private final QueueLengths lengths;
    private final List<Source> sources;
    private final List<Output> outputs;

    SwitchEquilibrium(String name, int capacity, QueueLengths lengths, List<Source> sources, List<Output> outputs) {
        this.name = name;
        this.capacity = capacity;
        this.lengths = lengths;
        this.sources = sources;
        this.outputs = outputs;
    }

    /** Returns the probability that output 0 has n0 tasks and output 1 has n1. */
    public double probability(int n0, int n1) {
        return lengths.probability(n0, n1);
    }

    /** Returns the probability that one output has n tasks. */
    public double marginal(int output, int n) {
        return lengths.marginal(pin("output", output), n);
    }

    /** Returns the mean number of tasks at an output. */
    public double meanLength(int output) {
        return lengths.mean(pin("output", output));
    }

    /** Returns the probability that the buffer is full. At the first stage it is the share of arrivals lost. */
    public double fullProbability() {
        return lengths.total(capacity);
    }

    /** Returns the rate at which tasks leave by an output. */
    public double throughput(int output) {
        return outputs.get(pin("output", output)).throughput();
    }

    /** Returns the probability that a task, once served, has to wait for room in the next switch. */
    public double blockingProbability(int output) {
        return outputs.get(pin("output", output)).blockingProbability();
    }

    /** Returns the paper's (b, β): the GE fit to an output's service time with blocking included. */
    public GeFlow effectiveService(int output) {
        return outputs.get(pin("output", output)).service();
    }

    /** Returns the paper's (λₑ, σₑ): the GE fit to the stream that an input offers while it is not blocked. */
    public GeFlow arrivals(int input) {
        return source(pin("input", input)).flow();
    }

    /** Returns the paper's u: the share of an input's tasks that are for an output. */
    public double share(int input, int output) {
        return source(pin("input", input)).share(pin("output", output));
    }

    Source source(int input) {
        return sources.get(input);
    }

    Server server(int output) {
        return outputs.get(output).server();
    }

    QueueLengths lengths() {
        return lengths;
    }

    int capacity() {
        return capacity;
    }

    String name() {
        return name;
    }

    private static int pin(String name, int pin) {
        return Require.between(name, pin, 0, 1);
    }

    @Override
    public Summary summary() {
        Summary summary = Summary.of("Equilibrium of " + name).with("P(full)", fullProbability());
        for (int pin = 0; pin < 2; pin++) {
            summary = summary.with(
                    "input " + pin, arrivals(pin) + ", a share " + Numbers.readable(share(pin, 0)) + " for output 0");
        }
        for (int pin = 0; pin < 2; pin++) {
            summary = summary.with(
                    "output " + pin,
                    "effective service " + effectiveService(pin) + ", throughput " + Numbers.readable(throughput(pin))
                            + ", mean length " + Numbers.readable(meanLength(pin)));
        }
        return summary;
    }
}
