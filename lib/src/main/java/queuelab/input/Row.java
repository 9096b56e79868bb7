package queuelab.input;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** One row of a file. Columns count from 0, and a column beyond the row's end is empty. */
public final class Row {
    private static final int QUOTED_LENGTH = 40;

    private final Delimited source;
    private final Delimited.Line line;
    private final List<String> header;

    Row(Delimited source, Delimited.Line line, List<String> header) {
        this.source = source;
        this.line = line;
        this.header = header;
    }

    /** Returns the row's number as a spreadsheet shows it, counting from 1. */
    public long line() {
        return line.number();
    }

    /** Returns a cell's text, trimmed and with single spaces. */
    public String text(int column) {
        return column >= 0 && column < line.cells().size() ? line.cells().get(column) : "";
    }

    /** Returns a cell's decimal number as text, with a decimal point and its digits as they were written. */
    public String decimal(int column) {
        return decimal(column, text(column));
    }

    /** Returns a cell's finite number, written as 0.25, 0,25, 2.5e-1, 25% or 1/4. */
    public double number(int column) {
        String cell = text(column);
        int slash = cell.indexOf('/');
        double value;
        if (cell.endsWith("%")) {
            // Moving the point gives the very double that 0.07 gives; dividing 7 by 100 need not.
            value = new BigDecimal(
                            decimal(column, cell.substring(0, cell.length() - 1).strip()))
                    .movePointLeft(2)
                    .doubleValue();
        } else if (slash >= 0) {
            value = Double.parseDouble(decimal(column, cell.substring(0, slash).strip()))
                    / Double.parseDouble(
                            decimal(column, cell.substring(slash + 1).strip()));
        } else {
            value = Double.parseDouble(decimal(column, cell));
        }
        if (!Double.isFinite(value)) {
            throw error(column, "expected a finite number, but found " + quoted(cell));
        }
        return value + 0.0; // turns −0 into 0
    }

    /** Tells whether a cell is written as a number. */
    public boolean isNumber(int column) {
        return Spelling.looksNumeric(text(column));
    }

    /** Returns a cell's number, which must not be negative. */
    public double nonNegative(int column) {
        double value = number(column);
        if (value < 0) {
            throw error(column, "expected zero or a positive number, but found " + quoted(text(column)));
        }
        return value;
    }

    /** Returns an error that names the file, this row and a column. */
    public InputException error(int column, String problem) {
        String name =
                column >= 0 && column < header.size() && !header.get(column).isEmpty()
                        ? " (" + quoted(header.get(column)) + ")"
                        : "";
        return new InputException(source.file() + ", row " + line() + ", column " + (column + 1) + name, problem);
    }

    private String decimal(int column, String part) {
        Optional<Spelling> found = Spelling.of(part);
        if (found.isEmpty()) {
            String cell = text(column);
            throw error(
                    column,
                    "expected a number, but " + (cell.isEmpty() ? "the cell is empty" : "found " + quoted(cell)));
        }
        Spelling spelling = found.get();
        if (spelling.ambiguous() && !source.isDecimalMark(spelling.mark())) {
            throw error(
                    column,
                    quoted(part) + " could have a decimal mark or a thousands separator. Write "
                            + spelling.plain().replace(".", "") + " for the whole number, or " + part
                            + "0 for the decimal");
        }
        return spelling.plain();
    }

    private static String quoted(String text) {
        return "\"" + (text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "…" : text) + "\"";
    }

    @Override
    public String toString() {
        return "row " + line() + ": " + line.cells();
    }
}
