package queuelab.notebook;

import java.util.Optional;

/** A computed value against a printed one, or against its correction if the print is a declared erratum. */
record Comparison(double computed, Printed printed, Optional<Erratum> erratum) {
    record Erratum(Printed corrected, String reason) {}

    /** An erratum holds only if the correction is right and the print really is wrong. */
    boolean holds() {
        return erratum.map(e -> e.corrected().matches(computed) && !printed.matches(computed))
                .orElseGet(() -> printed.matches(computed));
    }

    String computedText() {
        return erratum.map(Erratum::corrected).orElse(printed).alongside(computed);
    }

    String describe() {
        String both = "computed " + computedText() + ", printed " + printed.text();
        if (erratum.isEmpty()) {
            return both;
        }
        return printed.matches(computed)
                ? both + ", which agree, so this is no erratum"
                : both + ", an erratum for " + erratum.get().corrected().text() + " ("
                        + erratum.get().reason() + ")";
    }
}
