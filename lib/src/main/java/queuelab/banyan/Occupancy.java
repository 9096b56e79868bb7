package queuelab.banyan;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import queuelab.banyan.Chain.Moves;

/** A switch known only by its number of tasks. Its moves are those of a solved switch, averaged over the two queues. */
final class Occupancy implements Contents {
    private final int capacity;
    private final int cells;
    /** By the code of a timed state: the rates at which 1, 2, … tasks leave. For an instant one: passing and staying. */
    private final double[][] weights;

    /** Averages a switch's moves over its steady state, which is given by code. */
    Occupancy(SwitchRules rules, Buffer buffer, double[] values) {
        capacity = buffer.capacity();
        cells = Math.min(capacity, buffer.limit(0) + buffer.limit(1)) + 1;
        weights = new double[cells * Door.COUNT][];
        Arrays.setAll(weights, code -> new double[code / Door.COUNT + 2]);
        double[] totals = new double[weights.length];
        for (int code = 0; code < values.length; code++) {
            int cell = code / Door.COUNT;
            int tasks = buffer.tasks(cell);
            Door door = Door.of(code);
            int lumped = door.code(tasks);
            double[] row = weights[lumped];
            // The floor gives states that the switch never visits an even average.
            double value = Math.max(values[code], 1e-200);
            totals[lumped] += value;
            if (rules.isInstant(code)) {
                buffer.entries(
                        cell, door, rules.source(door.first()), (to, p) -> row[buffer.tasks(to) - tasks] += value * p);
            } else {
                buffer.departures(cell, door, (to, rate) -> row[tasks - buffer.tasks(to)] += value * rate);
            }
        }
        for (int code = 0; code < weights.length; code++) {
            for (int i = 0; i < weights[code].length; i++) {
                weights[code][i] /= totals[code];
            }
        }
    }

    @Override
    public int cells() {
        return cells;
    }

    @Override
    public int tasks(int cell) {
        return cell;
    }

    @Override
    public List<IntUnaryOperator> lengthsOfCode() {
        return List.of(code -> code / Door.COUNT);
    }

    @Override
    public boolean isFull(int cell) {
        return cell == capacity;
    }

    @Override
    public void departures(int cell, Door door, Moves moves) {
        double[] rates = weights[door.code(cell)];
        for (int leaving = 1; leaving <= cell; leaving++) {
            moves.add(cell - leaving, rates[leaving]);
        }
    }

    @Override
    public void entries(int cell, Door door, Source source, Moves moves) {
        double[] chances = weights[door.code(cell)];
        moves.add(cell, chances[0]);
        moves.add(Math.min(cell + 1, cells - 1), chances[1]);
    }
}
