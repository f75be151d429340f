package dev.factories.internal.seeds;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.factories.internal.text.Fields;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A row of a CSV file that is not empty.
 *
 * @param joined its cells as one string, which takes a fraction of the memory
 */
record CsvRow(int line, String joined) {
    /** Decoding leaves this character in no text. */
    private static final String BETWEEN = "\u001a";

    /** A last line that no text has. The parser lets a quote that is never closed swallow the rest, and so this too. */
    private static final String END = "\0";

    private static final Pattern KEPT_AS_TEXT = Pattern.compile("=\"(.*)\"");
    private static final Pattern PADDING = Pattern.compile("^[\\s\\h\\u200b]++|(?<![\\s\\h])[\\s\\h]++$");
    private static final String QUOTES =
            "the quotes do not match. Close each quoted cell, and double a quote inside one.";

    List<String> cells() {
        return List.of(joined.split(BETWEEN, -1));
    }

    long filled() {
        return cells().stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** For a search for the header, which stops quietly where a separator turns out wrong. */
    static List<CsvRow> first(String text, char separator, int most) {
        List<CsvRow> rows = new ArrayList<>();
        try {
            rows(text + "\n", separator).limit(most).forEach(rows::add);
        } catch (CsvParseException malformed) {
            return rows;
        }
        return rows;
    }

    static CsvRows all(String file, String text, char separator, Predicate<CsvRow> wanted) {
        CsvRows rows = new CsvRows();
        CsvRow last;
        try {
            Iterator<CsvRow> all = rows(text + "\n" + END, separator).iterator();
            for (last = all.next(); all.hasNext(); last = all.next()) {
                if (wanted.test(last)) {
                    rows.add(last);
                }
            }
        } catch (CsvParseException malformed) {
            Matcher line = Pattern.compile("line (\\d+)").matcher(String.valueOf(malformed.getMessage()));
            boolean tooWide = String.valueOf(malformed.getCause()).contains("fields");
            throw Fields.at(
                    file,
                    line.find() ? Integer.parseInt(line.group(1)) : 1,
                    tooWide ? "the row has too many cells. Check the separator and the line ends." : QUOTES);
        }
        if (!last.joined.equals(END)) {
            throw Fields.at(file, last.line, QUOTES);
        }
        return rows;
    }

    private static Stream<CsvRow> rows(String text, char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(text)
                .stream()
                .map(record -> new CsvRow(
                        (int) record.getStartingLineNumber(),
                        String.join(
                                BETWEEN,
                                record.getFields().stream().map(CsvRow::clean).toList())))
                .filter(row -> !row.joined.replace(BETWEEN, "").isEmpty());
    }

    private static String clean(String cell) {
        Matcher formula = KEPT_AS_TEXT.matcher(cell);
        return formula.matches() ? formula.group(1) : PADDING.matcher(cell).replaceAll("");
    }
}
