package queuelab.banyan;

import queuelab.banyan.Chain.Moves;

/**
 * One switch between two GE sources, as a Markov chain on its {@link Buffer} and its {@link Door}. A source stands
 * still while its task is blocked. At the first stage nothing is blocked, and a task that finds no room is lost.
 */
final class SwitchRules implements Chain.Rules {
    /** An input: its stream while it is not blocked, and the share of its tasks that are for queue 0. */
    record Source(GeFlow flow, double shareOfQueue0) {
        static final Source NONE = new Source(GeFlow.NONE, 1);

        double share(int queue) {
            return queue == 0 ? shareOfQueue0 : 1 - shareOfQueue0;
        }

        GeFlow flowTo(int queue) {
            return flow.split(share(queue));
        }
    }

    static final int EMPTY = Door.CLEAR.code(0);

    private final Buffer buffer;
    private final Source[] sources;
    private final boolean loses;

    SwitchRules(Buffer buffer, Source input0, Source input1, boolean loses) {
        this.buffer = buffer;
        this.sources = new Source[] {input0, input1};
        this.loses = loses;
    }

    Buffer buffer() {
        return buffer;
    }

    int length(int code, int queue) {
        return buffer.length(code / Door.COUNT, queue);
    }

    @Override
    public int codes() {
        return buffer.cells() * Door.COUNT;
    }

    @Override
    public boolean isInstant(int code) {
        return Door.of(code) != Door.CLEAR && !buffer.isFull(code / Door.COUNT);
    }

    @Override
    public void moves(int code, Moves moves) {
        int cell = code / Door.COUNT;
        Door door = Door.of(code);
        if (isInstant(code)) {
            admit(code, 1 - sources[door.first()].flow().theta(), moves);
            return;
        }
        buffer.departures(cell, (to, rate) -> moves.add(door.code(to), rate));
        for (int input = 0; input < 2; input++) {
            if (!door.holds(input) && !(loses && buffer.isFull(cell))) {
                moves.add(door.with(input).code(cell), sources[input].flow().mu());
            }
        }
    }

    /** Lets the first waiting task in. With the given probability its input has another ready at once. */
    void admit(int code, double another, Moves moves) {
        int input = Door.of(code).first();
        Door rest = Door.of(code).withoutFirst();
        buffer.entries(code / Door.COUNT, sources[input].shareOfQueue0(), (cell, probability) -> {
            moves.add(rest.code(cell), probability * (1 - another));
            moves.add(rest.with(input).code(cell), probability * another);
        });
    }
}
