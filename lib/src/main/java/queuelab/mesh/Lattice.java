package queuelab.mesh;

import java.util.List;
import queuelab.internal.Require;

/** The nodes and edges. Nodes are numbered row by row, and the edges of node v are 4v to 4v + 3. */
record Lattice(int rows, int columns, boolean wraps) {
    static final List<Side> SIDES = List.of(Side.values());
    static final int OUTSIDE = -1;
    static final int MAX_SIDE = 2048;
    private static final int MAX_NODES = MAX_SIDE * MAX_SIDE;

    /** A straight stretch of a route, and the chance that it is the one taken. */
    record Leg(Side side, int steps, double share) {}

    Lattice {
        Require.between("rows", rows, 1, MAX_NODES);
        Require.between("columns", columns, 1, MAX_NODES);
        Require.between("rows × columns", (long) rows * columns, 1, MAX_NODES);
    }

    int nodes() {
        return rows * columns;
    }

    /** Counts the petals that point off the array too. */
    int edges() {
        return 4 * nodes();
    }

    int row(int node) {
        return node / columns;
    }

    int column(int node) {
        return node % columns;
    }

    int node(int row, int column) {
        return node("row", row, "column", column);
    }

    int node(String rowName, int row, String columnName, int column) {
        return Require.between(rowName, row, 0, rows - 1) * columns
                + Require.between(columnName, column, 0, columns - 1);
    }

    int source(int row, int column) {
        return node("fromRow", row, "fromColumn", column);
    }

    int destination(int row, int column) {
        return node("toRow", row, "toColumn", column);
    }

    static int edge(int node, Side side) {
        return 4 * node + side.slot();
    }

    int edge(Petal petal) {
        return edge(node(Require.present("petal", petal).row(), petal.column()), petal.side());
    }

    Petal petal(int edge) {
        return new Petal(row(edge / 4), column(edge / 4), SIDES.get(edge % 4));
    }

    /** The node at the far end of an edge, or {@link #OUTSIDE}. */
    int head(int edge) {
        Side side = SIDES.get(edge % 4);
        return length(side) == 1 ? OUTSIDE : move(edge / 4, side, 1);
    }

    int move(int node, Side side, int steps) {
        int row = row(node) + steps * side.rowStep();
        int column = column(node) + steps * side.columnStep();
        if (wraps) {
            return Math.floorMod(row, rows) * columns + Math.floorMod(column, columns);
        }
        return row < 0 || row >= rows || column < 0 || column >= columns ? OUTSIDE : row * columns + column;
    }

    /** The number of nodes on a line that runs in this direction. */
    int length(Side side) {
        return side.isHorizontal() ? columns : rows;
    }

    /** The number of such lines. */
    int lines(Side side) {
        return side.isHorizontal() ? rows : columns;
    }

    /** The node at a position on a line, with positions counted in the direction of travel. */
    int nodeOn(Side side, int line, int position) {
        int index = side.isForward() ? position : length(side) - 1 - position;
        return side.isHorizontal() ? line * columns + index : index * columns + line;
    }

    /** Where a route turns. */
    int corner(int from, int to, boolean columnFirst) {
        return columnFirst ? row(from) * columns + column(to) : row(to) * columns + column(from);
    }

    /** The shortest ways between two nodes of one row or one column: two if a torus has a tie, else one. */
    List<Leg> legs(int from, int to) {
        boolean horizontal = row(from) == row(to);
        Side forward = horizontal ? Side.RIGHT : Side.DOWN;
        Side backward = horizontal ? Side.LEFT : Side.UP;
        int offset = horizontal ? to - from : row(to) - row(from);
        if (!wraps) {
            return List.of(new Leg(offset < 0 ? backward : forward, Math.abs(offset), 1));
        }
        int ahead = Math.floorMod(offset, length(forward));
        int behind = length(forward) - ahead;
        if (ahead == behind) {
            return List.of(new Leg(forward, ahead, 0.5), new Leg(backward, behind, 0.5));
        }
        return List.of(ahead < behind ? new Leg(forward, ahead, 1) : new Leg(backward, behind, 1));
    }

    int distance(int from, int to) {
        int corner = corner(from, to, true);
        return legs(from, corner).get(0).steps() + legs(corner, to).get(0).steps();
    }

    String name(int node) {
        return "(" + row(node) + ", " + column(node) + ")";
    }

    @Override
    public String toString() {
        return rows + "×" + columns + (wraps ? " torus" : " array");
    }
}
