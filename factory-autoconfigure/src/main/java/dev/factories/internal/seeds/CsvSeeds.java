package dev.factories.internal.seeds;

import dev.factories.Factory;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.Planned;
import dev.factories.internal.text.Fields;
import dev.factories.internal.text.TextValues;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Reads a CSV file as one record per row, of the factory that the file is named after. */
final class CsvSeeds {
    private static final int ROWS_ABOVE_HEADER = 10;
    private static final Pattern DECLARED_SEPARATOR = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t]*(?=\\n)");
    private static final String TOTAL = "(?i)(grand |sub)?(totals?|sum):?";
    private static final Set<String> NULLS = Set.of("NULL", "null", "\\N");

    private record Header(char separator, CsvRow row, long known) {}

    private final String file;
    private final String name;
    private final Factory<Object> factory;
    private final TypeModel model;
    private final Mistakes mistakes;
    private final Set<String> unknown = new HashSet<>();
    private final Map<String, Optional<Attribute>> attributes = new HashMap<>();

    private CsvSeeds(Engine engine, String file, String name, Mistakes mistakes) {
        this.mistakes = mistakes;
        this.file = file;
        this.name = name;
        this.factory = engine.of(name);
        this.model = Inspection.modelOf(factory);
    }

    static Seeds read(Engine engine, String file, String name, String text, Mistakes mistakes) {
        List<String> known = engine.directory().names();
        String factory = Names.singulars(name).stream()
                .filter(candidate -> known.stream().map(Names::key).anyMatch(Names.key(candidate)::equals))
                .findFirst()
                .orElseThrow(
                        () -> Failure.input(file + " must be named after a factory, in the singular or the plural. "
                                + Names.suggest(name, known)));
        Matcher declared = DECLARED_SEPARATOR.matcher(text);
        boolean says = declared.lookingAt();
        return new CsvSeeds(engine, file, factory, mistakes)
                .read(says ? text.substring(declared.end()) : text, says ? declared.group(1) : ",;\t|");
    }

    private Seeds read(String text, String separators) {
        Header header = separators
                .chars()
                .mapToObj(separator -> header(text, (char) separator))
                .flatMap(Optional::stream)
                .max(Comparator.comparingLong(Header::known)
                        .thenComparingLong(found -> found.row().filled()))
                .orElse(null);
        if (header == null) {
            return new Seeds(List.of(), List.of(), Map.of(), Map.of(), Seeds.Entries.NONE, true, null);
        }
        List<String> columns = header.row().cells().stream().map(this::column).toList();
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String column : columns) {
            if (!column.isEmpty() && !seen.add(column)) {
                mistakes.add(Fields.at(
                        file,
                        header.row().line(),
                        "the column " + Shown.value(column) + " is there twice. Remove one."));
            }
        }
        columns.stream()
                .filter(column -> !column.isEmpty() && !column.startsWith("@"))
                .filter(column -> !mistakes.passes(
                        () -> new Fields(file, header.row().line()).reading(column, () -> factory.without(column))))
                .forEach(unknown::add);
        CsvRows rows = CsvRow.all(
                file,
                text,
                header.separator(),
                row -> row.line() > header.row().line()
                        && (columns.size() == 1
                                || !row.joined().equals(header.row().joined())));
        Seeds.Entries entries = new Seeds.Entries(rows.size(), i -> entry(columns, rows.get(i)), i -> {});
        if (entries.size() > 1) {
            mistakes.passes(() -> refuseTotal(entries.get(entries.size() - 1), columns.size()));
        }
        return new Seeds(List.of(), List.of(), Map.of(), Map.of(), entries, header.separator() == ',', null);
    }

    private static void refuseTotal(Seeds.Entry entry, int columns) {
        Fields last = entry.with();
        boolean inFirstCell = last.values().stream()
                .limit(1)
                .anyMatch(cell -> String.valueOf(cell).matches(TOTAL));
        // A record may have that label, so it counts only beside nothing but numbers, and a gap.
        boolean inLabel = String.valueOf(entry.label()).matches(TOTAL)
                && last.size() + 1 < columns
                && last.values().stream().allMatch(cell -> String.valueOf(cell).matches("[-+\\d.,\\h]+"));
        if (inLabel || (inFirstCell && last.size() < columns)) {
            throw last.problem("", "the last row looks like a total. Remove it, or if it is a record, move it up.");
        }
    }

    /** The row that names the most attributes, unless one above it is too full to be a title. */
    private Optional<Header> header(String text, char separator) {
        List<CsvRow> rows = CsvRow.first(text, separator, ROWS_ABOVE_HEADER);
        return rows.stream()
                .max(Comparator.comparingLong(this::known).thenComparingLong(row -> known(row) == 0 ? row.filled() : 0))
                .map(best -> rows.stream()
                        .filter(row -> row.equals(best) || row.filled() >= Math.max(2, best.filled()))
                        .findFirst()
                        .orElseThrow())
                .map(row -> new Header(separator, row, known(row)));
    }

    private long known(CsvRow row) {
        return row.cells().stream()
                .map(this::column)
                .filter(column -> column.matches("@(label|traits|linkedto)") || attribute(column) != null)
                .count();
    }

    /** The path that a heading stands for, or {@code @label}, {@code @traits} or {@code @linkedto}. */
    private String column(String heading) {
        String key = Names.key(heading);
        if (key.matches("label|traits")
                ? heading.matches("[_@].*") || model.find(key) == null
                : key.equals("linkedto") && model.find(key) == null && !hasParam(key)) {
            return "@" + key;
        } else if (heading.isEmpty() || attribute(heading) != null) {
            return heading;
        }
        // As a table has it: customer_id, address_city.
        List<String> words = Names.words(heading);
        return IntStream.range(1, words.size())
                .mapToObj(i ->
                        String.join("", words.subList(0, i)) + "." + String.join("", words.subList(i, words.size())))
                .filter(path -> attribute(path) != null)
                .findFirst()
                .orElse(heading);
    }

    private boolean hasParam(String key) {
        return Planned.from(factory).plan().params().stream().map(Names::key).anyMatch(key::equals);
    }

    private @Nullable Attribute attribute(String path) {
        try {
            return path.length() > 200 ? null : TextValues.attributeAt(model, path);
        } catch (Failure noPath) {
            // Reported in full if this turns out to be a heading.
            return null;
        }
    }

    private Seeds.Entry entry(List<String> columns, CsvRow row) {
        Fields with = new Fields(file, row.line());
        Map<String, String> special = new HashMap<>();
        List<String> cells = row.cells();
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            String column = i < columns.size() ? columns.get(i) : "";
            if (cell.isEmpty() || unknown.contains(column)) {
                continue;
            }
            if (column.isEmpty()) {
                mistakes.add(Fields.at(
                        file,
                        row.line(),
                        "cell " + (i + 1) + ", " + Shown.value(cell)
                                + ", has no heading. If a value contains the separator, put it in quotes."));
            } else if (column.startsWith("@")) {
                special.put(column, cell);
            } else {
                with.put(
                        column,
                        value(
                                attributes
                                        .computeIfAbsent(column, path -> Optional.ofNullable(attribute(path)))
                                        .orElse(null),
                                cell),
                        row.line());
            }
        }
        return new Seeds.Entry(
                with,
                name,
                false,
                special.get("@label"),
                null,
                List.of(StringUtils.tokenizeToStringArray(special.get("@traits"), ",|")),
                false,
                false,
                with,
                special.get("@linkedto"));
    }

    private static @Nullable Object value(@Nullable Attribute attribute, String cell) {
        if (attribute == null || attribute.form().unwrapped().type() == String.class) {
            return cell;
        } else if (NULLS.contains(cell) && !attribute.form().type().isEnum()) {
            return null;
        }
        boolean count = attribute.form().innermost().isObject() && cell.matches("\\d+");
        return attribute.form().isPlural() && !count ? List.of(StringUtils.tokenizeToStringArray(cell, "|")) : cell;
    }
}
