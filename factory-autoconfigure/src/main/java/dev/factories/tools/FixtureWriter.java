package dev.factories.tools;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.Factory;
import dev.factories.Strategy;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.text.Json;
import dev.factories.internal.text.Rendering;
import dev.factories.internal.text.TextValues;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
        FixtureParents parents = new FixtureParents(engine, all, output);
        IdentityHashMap<FixtureRows.Resolved, String> traitOf = new IdentityHashMap<>();
        Map<String, Integer> counts = new HashMap<>();
        for (FixtureRows.Resolved row : all) {
            int number = counts.merge(row.table().toLowerCase(Locale.ROOT), 1, Integer::sum);
            traitOf.put(row, row.label() != null ? row.label() : "row" + number);
        }
        all.stream()
                .collect(Collectors.groupingBy(
                        row -> row.table().toLowerCase(Locale.ROOT), LinkedHashMap::new, Collectors.toList()))
                .forEach((table, rows) -> {
                    JavaFile file = new JavaFile(packageName, JavaFile.upperCamel(table) + "Factory");
                    Map<String, List<String>> traits = new LinkedHashMap<>();
                    Set<String> ofOwnTable = new HashSet<>();
                    for (FixtureRows.Resolved row : rows) {
                        List<String> calls = new ArrayList<>();
                        row.values().forEach((name, value) -> {
                            FixtureParents.Parent parent = parents.of(row, name);
                            String call = parent == null
                                    ? with(engine, row.table(), name, value, file)
                                    : generate(engine, name, parent, traitOf.get(parent.row()), file);
                            calls.add(call);
                            if (parent != null && parent.table().equalsIgnoreCase(table)) {
                                ofOwnTable.add(call);
                            }
                        });
                        traits.put(requireNonNull(traitOf.get(row)), calls);
                    }
                    // What every row of the table gets cannot make a row of that table.
                    List<String> common = rows.size() < 2
                            ? List.of()
                            : traits.values().iterator().next().stream()
                                    .filter(call -> !ofOwnTable.contains(call)
                                            && traits.values().stream().allMatch(calls -> calls.contains(call)))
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

    /** The parent is that of a trait, or else whichever row has the key. */
    private static String generate(
            Engine engine, String name, FixtureParents.Parent parent, @Nullable String trait, JavaFile file) {
        String factory = "c.factories().table(" + JavaFile.literal(parent.table()) + ")"
                + (trait != null
                        ? ".withTraits(" + JavaFile.literal(trait) + ")"
                        : parent.key().entrySet().stream()
                                .map(part -> "." + with(engine, parent.table(), part.getKey(), part.getValue(), file))
                                .collect(joining()));
        return "generate(" + JavaFile.literal(name) + ", c -> (c.strategy() == "
                + file.name(Strategy.class) + ".CREATE\n                                ? " + factory
                + ".findOrCreate()\n                                : " + factory + ".stub()).get("
                + JavaFile.literal(parent.column()) + "))";
    }

    private static String with(Engine engine, String table, String name, @Nullable Object value, JavaFile file) {
        Factory<Object> rows = Inspection.untyped(engine.table(table));
        // In the form that with(...) reads, whichever way the fixture spelled it.
        Object read = value == null
                ? null
                : new Rendering(engine)
                        .value(new TextValues(engine)
                                .apply(rows, Map.of(name, value))
                                .attribute(name, Object.class));
        return "with(" + JavaFile.literal(name) + ", "
                + code(read, Inspection.modelOf(rows).get(name).form().type(), file) + ")";
    }

    private static String code(@Nullable Object value, Class<?> type, JavaFile file) {
        if (value instanceof List<?> elements && type == List.class) {
            return (elements.stream().anyMatch(Objects::isNull)
                            ? file.name(Arrays.class) + ".<Object>asList("
                            : file.name(List.class) + ".of(")
                    + elements.stream()
                            .map(element -> element == null ? "(Object) null" : code(element, Object.class, file))
                            .collect(joining(", "))
                    + ")";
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
