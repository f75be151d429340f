package dev.factories.tools;

import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Containers;
import dev.factories.internal.text.Fields;
import dev.factories.internal.text.UnquotedScalar;
import dev.factories.tools.Fixtures.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Reads a Rails fixture: the labelled rows of one table. */
final class RailsFixtures {
    private static final Pattern ERB_VALUE = Pattern.compile("( +(?:- )?\\w+: +)(.*<%=.*%>.*)");
    private static final Pattern IDENTIFY =
            Pattern.compile("<%= *ActiveRecord::Fixture(?:s|Set)\\.identify[( ][:'\"]([\\w-]+)['\"]?\\)? *-?%>");

    private RailsFixtures() {}

    /** The text as valid YAML. ERB that gives one value becomes that value's text; any other could make rows of its own. */
    static String withErbQuoted(String file, String text) {
        String[] lines = text.split("\n", -1);
        for (int i = 0; i < lines.length; i++) {
            if (lines[i].contains("<%")) {
                Matcher value = ERB_VALUE.matcher(lines[i]);
                boolean statement = lines[i].matches(".*<%(?![=#]).*");
                if (!statement && lines[i].matches(" *(#.*|<%#.*%> *)")) {
                    lines[i] = "";
                } else if (!statement && value.matches()) {
                    lines[i] = value.group(1) + "'" + value.group(2).strip().replace("'", "''") + "'";
                } else {
                    throw Fields.at(
                            file,
                            i + 1,
                            "ERB cannot be converted, so the file is left out. Replace it with its result.");
                }
            }
        }
        return String.join("\n", lines);
    }

    static List<Row> rows(String file, Fields top, Predicate<String> isTable, Output output) {
        Fields settings = top.get("_fixture") instanceof Fields given ? given : top.empty();
        List<String> ignored = Containers.contents(settings.get("ignore")).stream()
                .map(Object::toString)
                .toList();
        String table = tableOf(file, settings.get("model_class"), isTable);
        List<Row> rows = new ArrayList<>();
        top.forEach((label, value) -> {
            if (value == null) {
                output.report(
                        top,
                        label,
                        Shown.value(label) + " has no values, and is left out. For a row with none, write {}.");
            } else if (!(value instanceof Fields values)) {
                output.report(
                        top,
                        label,
                        Shown.value(label) + " is neither a labelled row nor a table's rows, and is left out.");
            } else if (!label.matches("DEFAULTS|_fixture") && !ignored.contains(label)) {
                rows.add(new Row(file, table, label, plain(label, values, output)));
            }
        });
        return rows;
    }

    /** {@code admin/users.yml} is for {@code admin_users}, and {@code users/more.yml} for {@code users}. */
    private static String tableOf(String file, @Nullable Object modelClass, Predicate<String> isTable) {
        List<String> path = List.of(StringUtils.stripFilenameExtension(file).split("/", -1));
        Stream<String> byClass = Stream.ofNullable(modelClass)
                .map(name -> String.join("_", Names.words(name.toString().replace("::", " "))))
                .flatMap(name -> Stream.of(name + "s", name + "es", name.replaceFirst("y$", "ies")));
        Stream<String> byPath = IntStream.of(path.size(), path.size() - 1)
                .boxed()
                .flatMap(end -> IntStream.range(0, end).mapToObj(start -> String.join("_", path.subList(start, end))));
        return Stream.concat(byClass, byPath).filter(isTable).findFirst().orElse(path.get(path.size() - 1));
    }

    /** The values without what is Ruby's or Rails' own. */
    private static Fields plain(String label, Fields values, Output output) {
        Fields plain = values.empty();
        values.forEach((column, value) -> {
            int line = values.lineOf(column);
            Matcher identify = IDENTIFY.matcher(String.valueOf(value));
            if (column.endsWith("_id") && identify.matches()) {
                plain.put(column.replaceFirst("_id$", ""), identify.group(1), line);
            } else if (String.valueOf(value).contains("<%")) {
                output.report(values, column, "ERB cannot be converted, so " + column + " is left out.");
            } else if (value instanceof UnquotedScalar symbol && symbol.text().matches(":[a-zA-Z_]\\w*")) {
                plain.put(column, symbol.text().substring(1), line);
            } else {
                plain.put(
                        column,
                        value instanceof CharSequence text ? text.toString().replace("$LABEL", label) : value,
                        line);
            }
        });
        return plain;
    }
}
