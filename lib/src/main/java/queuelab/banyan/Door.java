package queuelab.banyan;

/**
 * Which inputs of a switch have a task ready to enter, and in what order. While the switch is full they are blocked.
 * Otherwise the first enters at once.
 *
 * <p>The constants are ordered so that a task from input 1 that passes straight through leads to a later one.
 */
enum Door {
    ONE_THEN_ZERO,
    ZERO_THEN_ONE,
    ZERO,
    ONE,
    CLEAR;

    static final int COUNT = 5;
    private static final Door[] ALL = values();

    /** The door in a code that is cell × COUNT + door. */
    static Door of(int code) {
        return ALL[code % COUNT];
    }

    /** The code after a service ends at an input. */
    static int served(int code, int input) {
        return of(code).with(input).code(code / COUNT);
    }

    @SuppressWarnings("EnumOrdinal") // The order is part of this enum's contract.
    int code(int cell) {
        return cell * COUNT + ordinal();
    }

    boolean holds(int input) {
        return this != CLEAR && this != (input == 0 ? ONE : ZERO);
    }

    int first() {
        return this == ZERO || this == ZERO_THEN_ONE ? 0 : 1;
    }

    Door withoutFirst() {
        return switch (this) {
            case ONE_THEN_ZERO -> ZERO;
            case ZERO_THEN_ONE -> ONE;
            default -> CLEAR;
        };
    }

    /** Adds an input that is not yet waiting. */
    Door with(int input) {
        if (this == CLEAR) {
            return input == 0 ? ZERO : ONE;
        }
        return input == 0 ? ONE_THEN_ZERO : ZERO_THEN_ONE;
    }
}
