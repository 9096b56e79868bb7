package queuelab.banyan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import queuelab.banyan.Chain.Moves;
import queuelab.banyan.Source.Pressure;

/**
 * One queue, with its actual server, together with the switch that it feeds at input 0, in steady state. This is where
 * blocking ties two stages together.
 *
 * <p>A state is the queue's length, whether a batch of arrivals to it may go on, and the state of the switch.
 */
final class Link implements Chain.Rules {
    private static final double UNSEEN = 1e-200;

    private final Feed feed;
    private final GeFlow service;
    private final SwitchRules next;
    private final int width;
    /** The steady state, by code. */
    private final double[] values;

    /**
     * Solves a link.
     *
     * @param nextLengths the queue lengths in a code of the next switch
     * @param earlier a solution to start from
     */
    Link(
            Feed feed,
            GeFlow service,
            SwitchRules next,
            List<IntUnaryOperator> nextLengths,
            @Nullable Link earlier,
            double tolerance) {
        this.feed = feed;
        this.service = service;
        this.next = next;
        width = next.codes();
        List<IntUnaryOperator> lengths = new ArrayList<>(List.of(this::length));
        nextLengths.forEach(length -> lengths.add(code -> length.applyAsInt(code % width)));
        double[] start = earlier != null && earlier.width == width ? earlier.values : new double[0];
        values = SteadyState.of(this, code(0, false, SwitchRules.EMPTY), start, lengths, tolerance);
    }

    /** Returns the rate of arrivals that find k tasks in the queue and the next switch in a state, as [k][its code]. */
    double[][] arrivalsFinding() {
        double[][] rates = new double[feed.top() + 1][width];
        for (int code = 0; code < values.length; code++) {
            rates[length(code)][code % width] += values[code] * arrivalWeight(code);
        }
        return rates;
    }

    /** How the queue drains, averaged over the states of the next switch. */
    Server server() {
        int top = feed.top();
        double[] time = new double[top + 1];
        double[] departures = new double[top + 2];
        double[] firstOfBatch = new double[top + 1];
        double findingEmpty = 0;
        double passing = 0;
        for (int code = 0; code < values.length; code++) {
            int k = length(code);
            int local = code % width;
            if (values[code] == 0) {
                continue;
            }
            if (next.isInstant(local)) {
                departures[k] += Door.of(local).first() == 0 ? values[code] : 0;
            } else if (k == 0) {
                findingEmpty += values[code] * arrivalWeight(code);
                passing += next.isFull(local) ? 0 : values[code] * arrivalWeight(code) * (1 - service.theta());
            } else if (!inBatch(code)) {
                time[k] += values[code];
                firstOfBatch[k] += values[code] * departureRate(local);
            }
        }
        double[] rate = new double[top + 1];
        double[] instant = new double[top + 1];
        rate[0] = service.mu();
        instant[0] = findingEmpty > UNSEEN ? passing / findingEmpty : 1 - service.theta();
        for (int k = 1; k <= top; k++) {
            double leavingK = k == top
                    ? departures[top] * feed.staysAtTop()
                    : departures[k + 1] * (k + 1 == top ? 1 - feed.staysAtTop() : 1);
            double following = departures[k] - firstOfBatch[k] - (k == 1 ? passing : 0);
            rate[k] = firstOfBatch[k] > UNSEEN ? firstOfBatch[k] / time[k] : rate[k - 1];
            instant[k] = leavingK > 1e-6 * departures[k] + UNSEEN
                    ? Math.max(0, Math.min(1 - service.theta(), following / leavingK))
                    : instant[k - 1];
        }
        return new Server(rate, instant);
    }

    private double departureRate(int local) {
        if (Door.of(local).holds(0)) {
            return next.releaseRate(local, 0);
        }
        return next.isFull(local) ? 0 : service.mu();
    }

    /** How the queue sends to the next switch, averaged over its own length. */
    Pressure pressure() {
        Pressure pressure = new Pressure(next.tasks(width - 1));
        double[] time = new double[pressure.rate.length];
        double[] entries = new double[pressure.rate.length];
        for (int code = 0; code < values.length; code++) {
            int k = length(code);
            Door door = Door.of(code % width);
            int index = pressure.index(next.tasks(code % width), door.holds(1));
            if (next.isInstant(code % width) && door.first() == 0) {
                double anotherThere = k > 1 ? 1 : inBatch(code) ? feed.another(0) : 0;
                entries[index] += values[code];
                pressure.another[index] += values[code] * anotherThere * (1 - service.theta());
            } else if (!isInstant(code) && !door.holds(0)) {
                time[index] += values[code];
                pressure.rate[index] += values[code] * (k > 0 ? service.mu() : feed.rate(0) * (1 - service.theta()));
            }
        }
        for (int i = 0; i < time.length; i++) {
            pressure.rate[i] = time[i] > UNSEEN ? pressure.rate[i] / time[i] : pressure.rate[Math.max(0, i - 2)];
            pressure.another[i] = entries[i] > UNSEEN ? pressure.another[i] / entries[i] : 0;
        }
        return pressure;
    }

    @Override
    public int codes() {
        return 2 * (feed.top() + 1) * width;
    }

    @Override
    public boolean isInstant(int code) {
        return inBatch(code) || next.isInstant(code % width);
    }

    @Override
    public void moves(int code, Moves moves) {
        int k = length(code);
        boolean inBatch = inBatch(code);
        int local = code % width;
        if (next.isInstant(local) && Door.of(local).first() == 0) {
            double stays = k == feed.top() ? feed.staysAtTop() : 0;
            next.admit(local, k > 1 ? 1 - service.theta() : 0, (to, p) -> {
                moves.add(code(k - 1, inBatch, to), p * (1 - stays));
                moves.add(code(k, inBatch, to), p * stays);
            });
        } else if (next.isInstant(local)) {
            next.moves(local, (to, p) -> moves.add(code(k, inBatch, to), p));
        } else if (inBatch) {
            arrive(code, moves);
            moves.add(code(k, false, local), 1 - feed.another(k));
        } else {
            arrive(code, moves);
            next.moves(local, (to, rate) -> {
                if (k > 0 || !Door.of(to).holds(0)) {
                    moves.add(code(k, false, to), rate);
                }
            });
        }
    }

    private void arrive(int code, Moves moves) {
        int k = length(code);
        double servedAtOnce = k == 0 ? 1 - service.theta() : 0;
        if (k < feed.top()) {
            moves.add(code(k + 1, feed.hasBatches(), code % width), arrivalWeight(code) * (1 - servedAtOnce));
        }
        if (k == 0) {
            moves.add(code(1, feed.hasBatches(), Door.served(code % width)), arrivalWeight(code) * servedAtOnce);
        }
    }

    private double arrivalWeight(int code) {
        if (next.isInstant(code % width)) {
            return 0;
        }
        return inBatch(code) ? feed.another(length(code)) : feed.rate(length(code));
    }

    private int code(int k, boolean inBatch, int local) {
        return (2 * k + (inBatch ? 0 : 1)) * width + local;
    }

    private int length(int code) {
        return code / (2 * width);
    }

    private boolean inBatch(int code) {
        return code / width % 2 == 0;
    }
}
