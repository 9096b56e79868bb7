package queuelab.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale. */
public final class Numbers {
    private static final int READABLE_DIGITS = 5;
    private static final double LARGEST_PLAIN = 1e12;
    private static final double SMALLEST_PLAIN = 1e-4;

    private Numbers() {}

    /** Five significant digits, for reading. */
    public static String readable(double value) {
        return significant(value, READABLE_DIGITS);
    }

    /** Rounds to so many significant digits, but never rounds away digits before the point. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = BigDecimal.valueOf(value);
        int wholeDigits = Math.abs(value) < LARGEST_PLAIN ? decimal.precision() - decimal.scale() : 0;
        return text(decimal.round(new MathContext(Math.max(digits, wholeDigits))));
    }

    /** Enough digits to give the same double back. */
    public static String exact(double value) {
        return Double.isFinite(value) ? text(BigDecimal.valueOf(value)) : Double.toString(value);
    }

    private static String text(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        double size = Math.abs(stripped.doubleValue());
        if (size == 0 || (size >= SMALLEST_PLAIN && size < LARGEST_PLAIN)) {
            return stripped.toPlainString();
        }
        int exponent = stripped.precision() - stripped.scale() - 1;
        return stripped.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
}
