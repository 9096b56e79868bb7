package queuelab.banyan;

import java.util.List;
import java.util.function.IntUnaryOperator;
import queuelab.banyan.Chain.Moves;

/**
 * One switch between two {@link Source}s, as a Markov chain on its {@link Contents} and its {@link Door}. At the first
 * stage nothing is blocked, and a task that finds no room is lost.
 */
final class SwitchRules implements SwitchModel {
    private final Contents contents;
    private final Source[] sources;
    private final boolean loses;

    SwitchRules(Contents contents, Source input0, Source input1, boolean loses) {
        this.contents = contents;
        this.sources = new Source[] {input0, input1};
        this.loses = loses;
    }

    Source source(int input) {
        return sources[input];
    }

    int tasks(int code) {
        return contents.tasks(code / Door.COUNT);
    }

    boolean isFull(int code) {
        return contents.isFull(code / Door.COUNT);
    }

    @Override
    public int empty() {
        return Door.CLEAR.code(0);
    }

    @Override
    public SwitchRules core() {
        return this;
    }

    @Override
    public List<IntUnaryOperator> lengths() {
        return contents.lengthsOfCode();
    }

    @Override
    public int codes() {
        return contents.cells() * Door.COUNT;
    }

    @Override
    public boolean isInstant(int code) {
        return Door.of(code) != Door.CLEAR && !isFull(code);
    }

    @Override
    public void moves(int code, Moves moves) {
        int cell = code / Door.COUNT;
        Door door = Door.of(code);
        if (isInstant(code)) {
            admit(code, sources[door.first()].another(tasks(code), door.holds(1 - door.first())), moves);
            return;
        }
        contents.departures(cell, door, (to, rate) -> moves.add(door.code(to), rate));
        for (int input = 0; input < 2; input++) {
            if (!door.holds(input) && !(loses && isFull(code))) {
                moves.add(door.with(input).code(cell), sources[input].rate(tasks(code), door.holds(1 - input)));
            }
        }
    }

    @Override
    public void admit(int code, double another, Moves moves) {
        Door door = Door.of(code);
        Door rest = door.withoutFirst();
        contents.entries(code / Door.COUNT, door, sources[door.first()], (cell, probability) -> {
            moves.add(rest.code(cell), probability * (1 - another));
            moves.add(rest.with(door.first()).code(cell), probability * another);
        });
    }

    /** The rate at which an input next gets a task in. The second in line needs the first to leave it room. */
    double entryRate(int code, int input) {
        Door door = Door.of(code);
        if (!door.holds(input)) {
            return isFull(code) ? 0 : sources[input].rate(tasks(code), false);
        }
        double[] total = {0};
        contents.departures(code / Door.COUNT, door, (after, rate) -> {
            if (door.first() == input) {
                total[0] += rate;
            } else {
                contents.entries(
                        after, door, sources[1 - input], (cell, p) -> total[0] += contents.isFull(cell) ? 0 : rate * p);
            }
        });
        return total[0];
    }
}
