package queuelab.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import queuelab.display.Displayable;
import queuelab.display.Tabulation;
import queuelab.internal.Html;
import queuelab.notebook.PrintedTable.Place;
import tech.tablesaw.api.Table;

/** A paper's table with the computed value beside each printed one. */
record SideBySide(
        String title, String labelColumn, List<String> rows, List<String> columns, Map<Place, Comparison> comparisons)
        implements Displayable {

    @Override
    public String toHtml() {
        StringBuilder html = new StringBuilder("<p><b>" + Html.escape(title) + "</b></p><table><thead><tr><th></th>");
        columns.forEach(column -> html.append("<th colspan=\"2\" style=\"text-align:center\">")
                .append(Html.escape(column))
                .append("</th>"));
        html.append("</tr><tr><th>")
                .append(Html.escape(labelColumn))
                .append("</th>")
                .append("<th>printed</th><th>computed</th>".repeat(columns.size()))
                .append("</tr></thead><tbody>");
        for (String row : rows) {
            html.append("\n<tr><th>").append(Html.escape(row)).append("</th>");
            columns.forEach(column -> html.append(cells(new Place(row, column))));
            html.append("</tr>");
        }
        html.append("</tbody></table>");
        notes().forEach(note -> html.append("<p>").append(Html.escape(note)).append("</p>"));
        return Html.block(html.toString());
    }

    Table table() {
        Tabulation<String> table = Tabulation.over(labelColumn, rows);
        for (String column : columns) {
            Function<String, Optional<Comparison>> entry =
                    row -> Optional.ofNullable(comparisons.get(new Place(row, column)));
            table.column(
                    column + ", printed",
                    row -> entry.apply(row).map(found -> found.printed().text()).orElse(""));
            table.column(
                    column + ", computed",
                    row -> entry.apply(row).map(Comparison::computed).orElse(null));
        }
        return table.table(title);
    }

    private String cells(Place place) {
        Comparison comparison = comparisons.get(place);
        if (comparison == null) {
            return "<td></td><td></td>";
        }
        String style = !comparison.holds() ? Verdict.BAD : comparison.erratum().isPresent() ? Verdict.CORRECTED : "";
        String open = style.isEmpty() ? "<td>" : "<td style=\"" + style + "\">";
        return open + Html.escape(comparison.printed().text()) + "</td>" + open + comparison.computedText() + " "
                + mark(comparison) + "</td>";
    }

    private static String mark(Comparison comparison) {
        return !comparison.holds() ? "✗" : comparison.erratum().isPresent() ? "†" : "✓";
    }

    private String line(Place place, Comparison comparison) {
        return mark(comparison) + " " + labelColumn + " = " + place.row() + ", " + place.column() + ": "
                + comparison.describe();
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        comparisons.forEach((place, comparison) -> {
            if (comparison.erratum().isPresent()) {
                notes.add(line(place, comparison));
            }
        });
        return notes;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(title);
        comparisons.forEach((place, comparison) -> text.append('\n').append(line(place, comparison)));
        return text.toString();
    }
}
