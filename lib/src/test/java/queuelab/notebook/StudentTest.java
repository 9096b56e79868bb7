package queuelab.notebook;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import queuelab.Expect;

class StudentTest {
    private final RecordingKernel kernel = new RecordingKernel();
    private final Student ada = Student.of("ring", "ada");

    @AfterEach
    void stopKernel() {
        kernel.close();
    }

    /** From Python's hashlib, by the rule in the Javadoc. A change here changes the marks of past students. */
    @ParameterizedTest
    @CsvSource({
        "ring, ada, N, 1277, 0.765",
        "ring, s1234567, N, 199178, 0.862",
        "mesh, s1234567, N, 20496, 0.731",
        "ring, s1234567, reach, 301672, 0.833",
        "ring, zoë, N, 219937, 0.775"
    })
    void drawsNeverChange(String assignment, String id, String name, int integer, double decimal) {
        Student student = Student.of(assignment, id);
        assertEquals(integer, student.integer(name, 0, 1_000_000));
        assertEquals(decimal, student.decimal(name, 0.7, 0.9));
    }

    @Test
    void caseSpacesAndTheFormOfAnAccentDoNotMatter() {
        assertEquals(
                Student.of("ring", "zo\u00eb").integer("N", 0, 1_000_000),
                Student.of("ring", " ZOE\u0308 ").integer("N", 0, 1_000_000));
    }

    @Test
    void aClassCoversARangeAndStaysInIt() {
        assertEquals(
                List.of(-0.001, 0.0, 0.001, 0.002),
                IntStream.range(0, 200)
                        .mapToObj(i -> Student.of("ring", "s" + i).decimal("x", -0.001, 0.002))
                        .distinct()
                        .sorted()
                        .toList());
    }

    @Test
    void badRangesAreRefused() {
        Expect.refusal(() -> ada.integer("N", 5, 4), "high", "at least low");
        Expect.refusal(() -> ada.decimal("x", 0.0005, 1), "low", "multiple of 0.001");
        Expect.refusal(() -> ada.decimal("x", 0, Double.NaN), "high");
        Expect.refusal(() -> ada.answer("x", 1).is(Double.NaN), "expected");
    }

    @Test
    void aRightAnswerShowsItsOwnValue() {
        ada.answer("Wait", 2.0001).mistake(1, "hint").is(2);
        assertEquals("✓ Wait: 2.0001", kernel.lastShown("text/plain"));
        ada.answer("Overload", Double.POSITIVE_INFINITY).is(Double.POSITIVE_INFINITY);
        assertEquals("✓ Overload: Infinity", kernel.lastShown("text/plain"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {7.001, 0, Double.NaN, Double.POSITIVE_INFINITY})
    void aWrongAnswerFailsAndIsNotToldTheRightOne(double value) {
        assertFalse(failure(() -> ada.answer("Wait", value).is(7.125)).contains("7.125"));
        failure(() -> ada.answer("Wait", value).between(7.1, 7.2, "hint"));
    }

    @Test
    void noNumberIsCloseToInfinity() {
        failure(() -> ada.answer("Overload", 1e300).is(Double.POSITIVE_INFINITY));
    }

    @Test
    void aKnownMistakeGetsItsHint() {
        Expect.contains(failure(() -> ada.answer("Wait", 1).mistake(1, "add the service")), "add the service");
    }

    @Test
    void aSimulationMustUseItsSeedAndComeClose() {
        ada.simulation("Mean", 0.01, seed -> 10 + new Random(seed).nextDouble() / 20)
                .is(10);
        Expect.contains(kernel.lastShown("text/plain"), "✓ Mean");
        failure(() -> ada.simulation("Mean", 0.01, seed -> 10.2 + new Random(seed).nextDouble())
                .is(10));
        Expect.contains(failure(() -> ada.simulation("Mean", 0.01, seed -> 10)), "every seed");
    }

    private static String failure(Executable check) {
        return String.valueOf(assertThrows(AssertionError.class, check).getMessage());
    }
}
