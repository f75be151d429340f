package dev.factories.internal.seeds;

import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Containers;
import dev.factories.internal.text.Fields;
import dev.factories.internal.text.Keys;
import dev.factories.internal.text.YamlText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a YAML or JSON seed file: a list of records, alone or under {@code records}. */
final class YamlSeeds {
    private static final String VERSION = "1";
    static final List<String> FILE_KEYS = List.of(
            "$schema", "version", "depends-on", "needed-by", "params", "presets", "varied", "records", "populate");
    static final List<String> RECORD_KEYS =
            List.of("factory", "table", "label", "count", "traits", "with", "linked-to", "strategy", "varied");

    private YamlSeeds() {}

    static Seeds read(String file, String text, Mistakes mistakes) {
        Object root = YamlText.read(file, text, file.toLowerCase(Locale.ROOT).endsWith(".json"));
        Fields top = root instanceof Fields fields ? fields : new Fields(file, 1);
        if (!(root instanceof Fields)) {
            top.put("records", root, 1);
        }
        if (top.containsKey("factory") || top.containsKey("table")) {
            throw top.problem(
                    top.containsKey("factory") ? "factory" : "table",
                    "records stand in a list, even a single one. Start each with a dash, as in \"- factory: customer\", or in JSON put them in an array.");
        }
        Keys keys = new Keys("The file", top, FILE_KEYS, mistakes::add);
        if (!VERSION.equals(Objects.requireNonNullElse(keys.text("version"), VERSION))) {
            throw keys.problem(
                    "version",
                    "this release reads version " + VERSION + " of the format, not " + Shown.value(keys.get("version"))
                            + ". Upgrade the starter.");
        }
        if (!keys.spelling("$schema").startsWith("$")) {
            mistakes.add(keys.problem(
                    "$schema",
                    "a file names no schema of the database. For an editor's JSON Schema, write \"$schema\"."));
        }
        Map<String, Map<String, ?>> presets = new LinkedHashMap<>();
        mistakes.<Map<?, ?>>attempt(() -> keys.object("presets"), Map.of()).forEach((name, values) -> {
            if (values instanceof Map<?, ?> params) {
                presets.put(name.toString(), params(params));
            } else {
                mistakes.add(keys.problem(
                        "presets",
                        "the preset " + Shown.value(name) + " must give values to params, as in {customers: 100}."));
            }
        });
        boolean varied = mistakes.attempt(() -> keys.flag("varied", false), false);
        Object records = keys.get("records");
        List<@Nullable Fields> entries = new ArrayList<>();
        int position = 0;
        for (Object record : records instanceof Fields ? List.of(records) : Containers.contents(records)) {
            position++;
            if (!(record instanceof Fields fields)) {
                mistakes.add(keys.problem(
                        "records",
                        "record " + position + " must be an object such as {factory: customer}, but is "
                                + Shown.value(record) + "."));
            } else if (mistakes.passes(() -> entry(fields, varied, mistakes))) {
                // It was read for its mistakes. The fields alone take less memory.
                entries.add(fields);
            }
        }
        return new Seeds(
                mistakes.attempt(() -> keys.names("depends-on"), List.of()),
                mistakes.attempt(() -> keys.names("needed-by"), List.of()),
                params(mistakes.<Map<?, ?>>attempt(() -> keys.object("params"), Map.of())),
                presets,
                new Seeds.Entries(
                        entries.size(),
                        i -> entry(Objects.requireNonNull(entries.get(i)), varied, mistakes),
                        i -> entries.set(i, null)),
                true,
                top.containsKey(keys.spelling("populate")) ? new Seeds.Populate(top, keys.spelling("populate")) : null);
    }

    private static Map<String, ?> params(Map<?, ?> written) {
        Map<String, @Nullable Object> params = new LinkedHashMap<>();
        written.forEach((name, value) -> params.put(name.toString(), value));
        return params;
    }

    /** Throws only where nothing more can be checked. */
    private static Seeds.Entry entry(Fields fields, boolean varied, Mistakes mistakes) {
        Keys keys = new Keys("The record", fields, RECORD_KEYS, mistakes::add);
        boolean table = keys.get("factory") == null;
        String factory = keys.text(table ? "table" : "factory");
        String strategy = Names.key(String.valueOf(Objects.requireNonNullElse(keys.get("strategy"), "create")));
        if (factory == null) {
            throw keys.problem(
                    "factory", "the record does not name its factory. Add one, as in \"factory: customer\".");
        } else if (!table && keys.get("table") != null) {
            mistakes.add(keys.problem("table", "the record names both a factory and a table. Remove one."));
        }
        if (!strategy.matches("create|findorcreate") || keys.get("strategy") instanceof List<?>) {
            mistakes.add(keys.problem(
                    "strategy",
                    "\"strategy\" must be create or find-or-create, but is " + Shown.value(keys.get("strategy"))
                            + "."));
        } else if (!strategy.equals("create") && keys.get("count") != null) {
            mistakes.add(keys.problem("count", "find-or-create gives one record. Leave out \"count\"."));
        }
        return new Seeds.Entry(
                fields,
                factory,
                table,
                mistakes.passes(() -> keys.text("label")) ? keys.text("label") : null,
                keys.get("count"),
                mistakes.attempt(() -> keys.names("traits"), List.of()),
                !strategy.equals("create"),
                mistakes.attempt(() -> keys.flag("varied", varied), varied),
                mistakes.<Map<?, ?>>attempt(() -> keys.object("with"), Map.of()) instanceof Fields with
                        ? with
                        : fields.empty(),
                keys.get("linked-to"));
    }
}
