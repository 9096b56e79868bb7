package queuelab.notebook;

import java.math.BigDecimal;
import java.math.RoundingMode;
import queuelab.internal.Require;

/** A number as a paper prints it. Its last digit sets the precision: ".0573" stands for 0.05725 to 0.05735. */
record Printed(String text, BigDecimal value) {
    // A value exactly between two printed ones may be rounded either way, and may itself be off in its last bits.
    private static final double TIE_SLACK = 1e-14;
    private static final int MAX_SCALE = 400;

    static Printed parse(String name, String text) {
        String trimmed = Require.present(name, text).strip();
        try {
            BigDecimal value = new BigDecimal(trimmed.replace('−', '-'));
            if (Math.abs((long) value.scale()) <= MAX_SCALE) {
                return new Printed(trimmed, value);
            }
        } catch (NumberFormatException e) {
            throw notANumber(name, text);
        }
        throw notANumber(name, text);
    }

    private static IllegalArgumentException notANumber(String name, String text) {
        return new IllegalArgumentException(
                name + " must be a decimal number such as .0573 or .884e-3, but is \"" + text + "\"");
    }

    boolean matches(double computed) {
        return Double.isFinite(computed)
                && BigDecimal.valueOf(computed).subtract(value).abs().doubleValue()
                        <= value.ulp().doubleValue() / 2 + TIE_SLACK * Math.abs(computed);
    }

    /** Writes a computed value in the same notation, with two digits more. */
    String alongside(double computed) {
        if (!Double.isFinite(computed)) {
            return Double.toString(computed);
        }
        BigDecimal rounded = BigDecimal.valueOf(computed).setScale(value.scale() + 2, RoundingMode.HALF_EVEN);
        int mark = Math.max(text.indexOf('e'), text.indexOf('E'));
        String digits = mark < 0
                ? rounded.toPlainString()
                : rounded.movePointLeft(Integer.parseInt(text.substring(mark + 1)))
                                .toPlainString()
                        + text.substring(mark);
        return text.startsWith(".") && digits.startsWith("0.") ? digits.substring(1) : digits;
    }
}
