package queuelab.banyan;

import java.util.Arrays;
import queuelab.internal.Interrupts;

/**
 * A sparse Markov chain in which some states take no time. Zero-length services set off cascades of moves at one
 * instant; spelling a cascade out as single steps keeps every state's moves few and simple.
 *
 * <p>A state is known to its rules by a code. The chain holds the states that can be reached, in the order of their codes.
 */
final class Chain {
    /** Receives a move, with its rate if it leaves a timed state and its probability if it leaves an instant one. */
    interface Moves {
        void add(int code, double weight);
    }

    interface Rules {
        /** Codes run from 0 to below this. A move to a negative code leaves the chain. */
        int codes();

        boolean isInstant(int code);

        void moves(int code, Moves moves);
    }

    final int size;
    final int[] code;
    final boolean[] instant;
    /** The total weight of each state's moves. Moves from a state to itself are left out, here and below. */
    final double[] leaving;
    /** State s has the moves from first[s] to below first[s + 1]. */
    final int[] first;

    int[] target;
    double[] weight;
    private final int[] stateOfCode;
    private int moveCount;

    Chain(Rules rules, int... starts) {
        stateOfCode = new int[rules.codes()];
        int[] found = reach(rules, starts);
        size = found.length;
        code = found;
        Arrays.sort(code);
        for (int state = 0; state < size; state++) {
            stateOfCode[code[state]] = state;
        }
        instant = new boolean[size];
        leaving = new double[size];
        first = new int[size + 1];
        target = new int[moveCount];
        weight = new double[moveCount];
        moveCount = 0;
        for (int state = 0; state < size; state++) {
            store(rules, state);
        }
    }

    /** The state with this code, which must be one that can be reached. */
    int state(int stateCode) {
        return stateOfCode[stateCode];
    }

    int moveCount() {
        return moveCount;
    }

    private int[] reach(Rules rules, int[] starts) {
        int[] found = new int[rules.codes()];
        int[] count = {0};
        Moves visit = (to, amount) -> {
            if (amount > 0) {
                moveCount++;
                if (to >= 0 && stateOfCode[to] == 0) {
                    stateOfCode[to] = 1;
                    found[count[0]++] = to;
                }
            }
        };
        for (int start : starts) {
            visit.add(start, 1);
        }
        for (int next = 0; next < count[0]; next++) {
            Interrupts.check();
            rules.moves(found[next], visit);
        }
        return Arrays.copyOf(found, count[0]);
    }

    private void store(Rules rules, int state) {
        instant[state] = rules.isInstant(code[state]);
        rules.moves(code[state], (to, amount) -> {
            if (amount > 0 && to != code[state]) {
                target[moveCount] = to < 0 ? to : stateOfCode[to];
                weight[moveCount++] = amount;
                leaving[state] += amount;
            }
        });
        first[state + 1] = moveCount;
    }
}
