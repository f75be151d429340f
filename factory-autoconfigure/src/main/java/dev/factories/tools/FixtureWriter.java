package dev.factories.tools;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.Strategy;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.text.Json;
import dev.factories.internal.text.Rendering;
import dev.factories.internal.text.TextValues;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes converted fixtures as a seed file, or as a definition per table. */
final class FixtureWriter {
    /** What JSON leaves as it is, and YAML refuses or takes for the end of a line. */
    private static final Pattern NOT_YAML =
            Pattern.compile("[\\x{7f}-\\x{9f}\\x{2028}\\x{2029}\\x{feff}\\x{fffe}\\x{ffff}]");

    private FixtureWriter() {}

    static String seeds(List<FixtureRows.Resolved> rows) {
        StringBuilder yaml = new StringBuilder("records:\n");
        for (FixtureRows.Resolved row : rows) {
            yaml.append("  - table: ").append(yaml(row.table())).append('\n');
            yaml.append(row.label() == null ? "" : "    label: " + yaml(row.table() + "." + row.label()) + "\n")
                    .append(row.values().isEmpty() ? "" : "    with:\n");
            row.values()
                    .forEach((name, value) -> yaml.append("      ")
                            .append(yaml(name))
                            .append(": ")
                            .append(yaml(value))
                            .append('\n'));
        }
        return yaml.toString();
    }

    /** JSON is YAML too, and needs no thought about what to quote. */
    private static String yaml(@Nullable Object value) {
        Object plain = value instanceof Fixtures.Row row
                ? "@" + row.table() + "." + row.label()
                : value instanceof CharSequence ? value.toString() : TextValues.untyped(value);
        String text = plain instanceof BigDecimal number
                ? number.toPlainString()
                : plain instanceof String word && word.matches("(?!(?i)null$)\\w[\\w.-]*")
                        ? word
                        : plain == null ? "null" : new String(Json.write(plain), StandardCharsets.UTF_8);
        return NOT_YAML.matcher(text)
                .replaceAll(sign -> String.format(
                        Locale.ROOT, "\\\\u%04x", (int) sign.group().charAt(0)));
    }

    static void definitions(Engine engine, List<FixtureRows.Resolved> all, String packageName, Output output) {
        all.stream()
                .collect(Collectors.groupingBy(
                        row -> row.table().toLowerCase(Locale.ROOT), LinkedHashMap::new, Collectors.toList()))
                .forEach((table, rows) -> {
                    JavaFile file = new JavaFile(packageName, JavaFile.upperCamel(table) + "Factory");
                    Map<String, List<String>> traits = new LinkedHashMap<>();
                    for (FixtureRows.Resolved row : rows) {
                        traits.put(
                                row.label() != null ? row.label() : "row" + (traits.size() + 1),
                                new ArrayList<>(row.values().keySet().stream()
                                        .flatMap(name -> call(engine, row, name, file, output))
                                        .toList()));
                    }
                    List<String> common = rows.size() < 2
                            ? List.of()
                            : traits.values().iterator().next().stream()
                                    .filter(call -> traits.values().stream().allMatch(calls -> calls.contains(call)))
                                    .toList();
                    common.forEach(file::call);
                    traits.forEach((label, calls) -> file.call("trait(" + JavaFile.literal(label) + ", row -> row"
                            + calls.stream()
                                    .filter(call -> !common.contains(call))
                                    .map(call -> "\n                        ." + call)
                                    .collect(joining())
                            + ")"));
                    output.write(
                            file.path(),
                            file.source(
                                    "(table = " + JavaFile.literal(table) + ")",
                                    file.name(Map.class) + "<String, Object>",
                                    table));
                });
    }

    private static Stream<String> call(
            Engine engine, FixtureRows.Resolved row, String name, JavaFile file, Output output) {
        Object value = row.values().get(name);
        if (value instanceof Fixtures.Row other) {
            String parent = "c.factories().table(" + JavaFile.literal(other.table()) + ").withTraits("
                    + JavaFile.literal(requireNonNull(other.label())) + ")";
            List<String> id = Inspection.modelOf(engine.table(other.table())).id();
            if (id.size() != 1) {
                output.problems.add(other.values()
                        .problem("", "this row has no single key, so " + row.table() + "." + name + " is left out.")
                        .getMessage());
                return Stream.empty();
            }
            return Stream.of("generate(" + JavaFile.literal(name) + ", c -> (c.strategy() == "
                    + file.name(Strategy.class) + ".CREATE\n                                ? " + parent
                    + ".findOrCreate()\n                                : " + parent + ".stub()).get("
                    + JavaFile.literal(id.get(0)) + "))");
        }
        // In the form that with(...) reads, whichever way the fixture spelled it.
        Object read = value == null
                ? null
                : new Rendering(engine)
                        .value(new TextValues(engine)
                                .apply(Inspection.untyped(engine.table(row.table())), Map.of(name, value))
                                .attribute(name, Object.class));
        return Stream.of("with(" + JavaFile.literal(name) + ", "
                + code(read, row.model().get(name).form().type(), file) + ")");
    }

    private static String code(@Nullable Object value, Class<?> type, JavaFile file) {
        if (value instanceof List<?> elements && type == List.class) {
            return file.name(List.class) + ".of("
                    + elements.stream()
                            .map(element -> code(element, Object.class, file))
                            .collect(joining(", ")) + ")";
        } else if (value == null || value instanceof Boolean || value instanceof Integer) {
            return String.valueOf(value);
        }
        String text = JavaFile.literal(
                value instanceof Map<?, ?> || value instanceof List<?>
                        ? new String(Json.write(value), StandardCharsets.UTF_8)
                        : value.toString());
        return type == byte[].class
                ? file.name(Base64.class) + ".getDecoder().decode(" + text + ")"
                : value instanceof Long ? value + "L" : text;
    }
}
