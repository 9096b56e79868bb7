package queuelab.probability;

import org.apache.commons.numbers.complex.Complex;

/** Complex functions that keep their digits near zero, which Commons Numbers lacks. */
final class Complexes {
    private Complexes() {}

    static Complex expm1(Complex z) {
        double growth = Math.expm1(z.getReal());
        if (growth == -1) {
            return Complex.ofCartesian(-1, 0);
        }
        double sine = Math.sin(z.getImaginary() / 2);
        double cosine = Math.cos(z.getImaginary() / 2);
        return Complex.ofCartesian(growth - 2 * sine * sine * (growth + 1), 2 * sine * cosine * (growth + 1));
    }

    static Complex log1p(Complex z) {
        double x = z.getReal();
        double y = z.getImaginary();
        return z.norm() > 1
                ? z.add(1).log()
                : Complex.ofCartesian(Math.log1p(x * (2 + x) + y * y) / 2, Math.atan2(y, 1 + x));
    }

    /** Returns (1 − exp(−s·length))/s, the transform of a step that is 1 until that time. */
    static Complex stepTransform(Complex s, double length) {
        return expm1(s.multiply(-length)).negate().divide(s);
    }
}
