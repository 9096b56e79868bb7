package queuelab.mesh;

import queuelab.internal.Require;

/**
 * A directed edge with its queue: the paper's server P(r, c, S). A petal that points off an array carries nothing.
 *
 * @param row the row of the node that the edge leaves
 * @param column the column of that node
 * @param side the direction of the edge
 */
public record Petal(int row, int column, Side side) {
    /** Names a petal. A mesh checks the row and the column when it is asked about one. */
    public Petal {
        Require.present("side", side);
    }

    @Override
    public String toString() {
        return "(" + row + ", " + column + ") " + side;
    }
}
