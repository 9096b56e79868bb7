package queuelab.mesh;

/** The direction in which an edge leaves its node. Row 0 is at the top and column 0 on the left. */
public enum Side {
    /** Towards the next column. */
    RIGHT,
    /** Towards the previous column. */
    LEFT,
    /** Towards the previous row. */
    UP,
    /** Towards the next row. */
    DOWN;

    int rowStep() {
        return this == DOWN ? 1 : this == UP ? -1 : 0;
    }

    int columnStep() {
        return this == RIGHT ? 1 : this == LEFT ? -1 : 0;
    }

    boolean isHorizontal() {
        return rowStep() == 0;
    }

    boolean isForward() {
        return this == RIGHT || this == DOWN;
    }

    /** The place among a node's four petals. */
    int slot() {
        return switch (this) {
            case RIGHT -> 0;
            case LEFT -> 1;
            case UP -> 2;
            case DOWN -> 3;
        };
    }

    String letter() {
        return name().substring(0, 1);
    }
}
