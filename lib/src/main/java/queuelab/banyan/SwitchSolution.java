package queuelab.banyan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import queuelab.banyan.SwitchRules.Source;
import queuelab.internal.Numbers;

/** The steady state of one switch, taken alone with given GE sources and GE effective services. */
final class SwitchSolution {
    /** All that a switch's steady state depends on. */
    record Setting(int capacity, boolean loses, List<Source> sources, List<GeFlow> services) {
        GeFlow arrivals(int queue) {
            return sources.get(0).flowTo(queue).merge(sources.get(1).flowTo(queue));
        }

        /** Equal for switches that differ by rounding alone. */
        List<Long> key() {
            Source upper = sources.get(0);
            Source lower = sources.get(1);
            return List.of(
                    (long) capacity,
                    rounded(upper.flow().mu()),
                    rounded(upper.flow().theta()),
                    rounded(upper.shareOfQueue0()),
                    rounded(lower.flow().mu()),
                    rounded(lower.flow().theta()),
                    rounded(lower.shareOfQueue0()),
                    rounded(services.get(0).mu()),
                    rounded(services.get(0).theta()),
                    rounded(services.get(1).mu()),
                    rounded(services.get(1).theta()));
        }

        private static long rounded(double value) {
            return (Double.doubleToLongBits(value) + (1 << 11)) >> 12;
        }
    }

    private static final double NEGLIGIBLE_TAIL = 1e-13;
    private static final int MAX_LENGTH = 100_000;
    private static final int MAX_CELLS = 34_000;
    private static final int CHEAP_CELLS = 2_000;

    private final Setting setting;
    private final double[] blockedShare = new double[2];
    private final double[] blockingRate = new double[2];
    private final double[] remainingBlockedTime = new double[2];
    private final QueueLengths lengths;
    private @Nullable Buffer buffer;
    private double[] byCode = {};

    /**
     * Solves a switch.
     *
     * @param earlier a solution to start from
     */
    SwitchSolution(Setting setting, @Nullable SwitchSolution earlier, double tolerance, String name) {
        this.setting = setting;
        int reach0 = reach(0);
        int reach1 = reach(1);
        long cells = Buffer.cells(setting.capacity(), reach0, reach1);
        boolean neverFull = setting.capacity() == Network.UNBOUNDED || 1.25 * Math.max(reach0, reach1) <= setting.capacity();
        if (neverFull && (setting.loses() || cells > CHEAP_CELLS)) {
            lengths = QueueLengths.independent(unboundedQueue(0, reach0), unboundedQueue(1, reach1));
        } else if (cells > MAX_CELLS) {
            throw new IllegalArgumentException("The capacity of " + name + " must be at most 256 for the analysis, since"
                    + " its buffer can fill, but is " + Numbers.exact(setting.capacity()) + ". The simulator allows more");
        } else {
            Buffer cellsOfSwitch = new Buffer(
                    setting.capacity(),
                    reach0,
                    reach1,
                    setting.services().get(0),
                    setting.services().get(1));
            lengths = solve(cellsOfSwitch, earlier, tolerance);
        }
    }

    Setting setting() {
        return setting;
    }

    QueueLengths lengths() {
        return lengths;
    }

    /** The load offered to a queue. Above 1, an unbounded queue has no steady state and counts as always busy. */
    double load(int queue) {
        return setting.arrivals(queue).rate() * setting.services().get(queue).meanGap();
    }

    double busy(int queue) {
        return buffer == null ? Math.min(1, load(queue)) : lengths.busy(queue);
    }

    double throughput(int queue) {
        return busy(queue) * setting.services().get(queue).rate();
    }

    /** The probability that a task at this input is blocked for a positive time. */
    double blockingProbability(int input) {
        return Math.min(1, perTask(input, blockingRate));
    }

    double meanBlockedTime(int input) {
        return perTask(input, blockedShare);
    }

    /** A spell of length B has a remaining time that adds up to B²/2 over the spell. */
    double meanSquareBlockedTime(int input) {
        return 2 * perTask(input, remainingBlockedTime);
    }

    private double perTask(int input, double[] perTime) {
        return perTime[input] == 0
                ? 0
                : perTime[input] / (setting.sources().get(input).flow().rate() * (1 - blockedShare[input]));
    }

    /** P(Q = n + 1)/P(Q = n) for n ≥ 1, in a GE/GE/1 queue with no bound. */
    private double decay(int queue) {
        GeFlow in = setting.arrivals(queue);
        GeFlow out = setting.services().get(queue);
        return (in.mu() + out.mu() * (1 - in.theta())) / (out.mu() + in.mu() * (1 - out.theta()));
    }

    /** A length that the queue would all but never reach even with no bound. */
    private int reach(int queue) {
        if (load(queue) == 0) {
            return 0;
        }
        double steps = decay(queue) < 1 ? Math.log(NEGLIGIBLE_TAIL) / Math.log(decay(queue)) : Double.MAX_VALUE;
        return (int) Math.min(steps + 2, setting.capacity() == Network.UNBOUNDED ? MAX_LENGTH : Integer.MAX_VALUE);
    }

    /** Tells whether an unbounded queue is stable, and far enough from instability for its length to be tabulated. */
    boolean isTabulated(int queue) {
        return setting.capacity() != Network.UNBOUNDED || reach(queue) < MAX_LENGTH;
    }

    private double[] unboundedQueue(int queue, int reach) {
        if (!isTabulated(queue)) {
            return new double[] {0, 1};
        }
        double decay = decay(queue);
        double[] probabilities = new double[reach + 1];
        probabilities[0] = 1 - load(queue);
        for (int n = 1; n <= reach; n++) {
            probabilities[n] = n == 1 ? load(queue) * (1 - decay) : probabilities[n - 1] * decay;
        }
        return probabilities;
    }

    private QueueLengths solve(Buffer cells, @Nullable SwitchSolution earlier, double tolerance) {
        SwitchRules rules = new SwitchRules(
                cells, setting.sources().get(0), setting.sources().get(1), setting.loses());
        Chain chain = new Chain(rules, SwitchRules.EMPTY);
        double[] start = earlier != null && earlier.buffer != null && earlier.buffer.hasShapeOf(cells)
                ? earlier.byCode
                : new double[0];
        double[] values = SteadyState.of(
                chain,
                code -> start.length == 0 ? 1 : Math.max(start[code], Double.MIN_NORMAL),
                List.of(code -> rules.length(code, 0), code -> rules.length(code, 1)),
                tolerance);
        buffer = cells;
        byCode = new double[rules.codes()];
        double[][] joint = new double[cells.limit(0) + 1][cells.limit(1) + 1];
        for (int state = 0; state < chain.size; state++) {
            int code = chain.code[state];
            byCode[code] = values[state];
            if (!chain.instant[state]) {
                joint[rules.length(code, 0)][rules.length(code, 1)] += values[state];
                addBlocking(cells, code, values[state]);
            }
        }
        return QueueLengths.of(joint);
    }

    private void addBlocking(Buffer cells, int code, double probability) {
        Door door = Door.of(code);
        if (door == Door.CLEAR) {
            return;
        }
        int cell = code / Door.COUNT;
        // The rates of any departure, and of one that makes room for the first waiting task only.
        double[] rates = new double[2];
        cells.departures(cell, (after, rate) -> {
            rates[0] += rate;
            cells.entries(
                    after,
                    setting.sources().get(door.first()).shareOfQueue0(),
                    (entered, chance) -> rates[1] += cells.isFull(entered) ? rate * chance : 0);
        });
        for (int input = 0; input < 2; input++) {
            if (door.holds(input)) {
                double passedOver = input == door.first() ? 0 : rates[1];
                blockedShare[input] += probability;
                blockingRate[input] += probability * (rates[0] - passedOver);
                // A task that is passed over is taken to wait once more at the same rate.
                remainingBlockedTime[input] += probability * (1 + passedOver / rates[0]) / rates[0];
            }
        }
    }
}
