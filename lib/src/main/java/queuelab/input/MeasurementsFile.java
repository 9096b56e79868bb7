package queuelab.input;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import queuelab.input.Delimited.Line;

/** A file with one measured time per line, perhaps under a title and a header. */
public final class MeasurementsFile {
    private static final int MAX_TITLE_ROWS = 50;

    // A number with a unit after it, a decimal with a word before it, or a marker for a missing value.
    private static final Pattern SPOILT_VALUE = Pattern.compile(
            "[-+−.,]*\\d\\S*( \\S{1,7})?|\\S+ \\d+[.,]\\d+|[<>~≈] ?\\d+\\S*|#[A-Z/0]+[!?]|#N/A|-|\\?|-?inf(inity)?|nan|n/?a|null",
            Pattern.CASE_INSENSITIVE);

    private MeasurementsFile() {}

    /** Returns the times in the file's order, for {@code ServiceTime.empirical}. None may be negative. */
    public static double[] read(String file) {
        Delimited source = Delimited.oneColumn(file);
        DoubleStream.Builder times = DoubleStream.builder();
        List<String> header = List.of();
        int titleRows = 0;
        boolean started = false;
        for (var lines = source.lines().iterator(); lines.hasNext(); ) {
            Line line = lines.next();
            Row row = new Row(source, line, header);
            int column = 0;
            while (row.text(column).isEmpty()) {
                column++;
            }
            // A first value with a slip in it, such as "1.5 s", must not pass for a title.
            if (!started && titleRows++ < MAX_TITLE_ROWS && isHeading(row.text(column))) {
                header = line.cells();
                continue;
            }
            started = true;
            for (int extra = column + 1; extra < line.cells().size(); extra++) {
                if (!row.text(extra).isEmpty()) {
                    throw row.error(extra, "expected one column of times, but this row has a second value");
                }
            }
            times.add(row.nonNegative(column));
        }
        if (!started) {
            throw new InputException(file, "expected one column of times, but found no number");
        }
        return times.build().toArray();
    }

    private static boolean isHeading(String cell) {
        return !SPOILT_VALUE.matcher(cell).matches() && !Spelling.looksNumeric(cell);
    }
}
