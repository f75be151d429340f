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
    private static final List<String> FILE_KEYS =
            List.of("version", "depends-on", "needed-by", "params", "presets", "varied", "records", "populate");
    private static final List<String> RECORD_KEYS =
            List.of("factory", "table", "label", "count", "traits", "with", "strategy", "varied");

    private YamlSeeds() {}

    static Seeds read(String file, String text) {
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
        Keys keys = new Keys("The file", top, FILE_KEYS);
        if (!VERSION.equals(Objects.requireNonNullElse(keys.text("version"), VERSION))) {
            throw keys.problem(
                    "version",
                    "this release reads version " + VERSION + " of the format, not " + Shown.value(keys.get("version"))
                            + ". Upgrade the starter.");
        }
        Map<String, Map<String, ?>> presets = new LinkedHashMap<>();
        keys.object("presets").forEach((name, values) -> {
            if (!(values instanceof Map<?, ?> params)) {
                throw keys.problem(
                        "presets",
                        "the preset " + Shown.value(name) + " must give values to params, as in {customers: 100}.");
            }
            presets.put(name.toString(), params(params));
        });
        boolean varied = keys.flag("varied", false);
        Object records = keys.get("records");
        List<@Nullable Fields> entries = new ArrayList<>();
        for (Object record : records instanceof Fields ? List.of(records) : Containers.contents(records)) {
            if (!(record instanceof Fields fields)) {
                throw keys.problem(
                        "records",
                        "record " + (entries.size() + 1) + " must be an object such as {factory: customer}, but is "
                                + Shown.value(record) + ".");
            }
            // Read for its mistakes. The fields alone take less memory.
            entry(fields, varied);
            entries.add(fields);
        }
        return new Seeds(
                keys.names("depends-on"),
                keys.names("needed-by"),
                params(keys.object("params")),
                presets,
                new Seeds.Entries(
                        entries.size(),
                        i -> entry(Objects.requireNonNull(entries.get(i)), varied),
                        i -> entries.set(i, null)),
                true,
                top.containsKey(keys.spelling("populate")) ? new Seeds.Populate(top, keys.spelling("populate")) : null);
    }

    private static Map<String, ?> params(Map<?, ?> written) {
        Map<String, @Nullable Object> params = new LinkedHashMap<>();
        written.forEach((name, value) -> params.put(name.toString(), value));
        return params;
    }

    private static Seeds.Entry entry(Fields fields, boolean varied) {
        Keys keys = new Keys("The record", fields, RECORD_KEYS);
        boolean table = keys.get("factory") == null;
        String factory = keys.text(table ? "table" : "factory");
        String strategy = Names.key(Objects.requireNonNullElse(keys.text("strategy"), "create"));
        if (factory == null) {
            throw keys.problem(
                    "factory", "the record does not name its factory. Add one, as in \"factory: customer\".");
        } else if (!table && keys.get("table") != null) {
            throw keys.problem("table", "the record names both a factory and a table. Remove one.");
        } else if (!strategy.matches("create|findorcreate")) {
            throw keys.problem(
                    "strategy",
                    "\"strategy\" must be create or find-or-create, but is " + Shown.value(keys.get("strategy")) + ".");
        } else if (!strategy.equals("create") && keys.get("count") != null) {
            throw keys.problem("count", "find-or-create gives one record. Leave out \"count\".");
        }
        return new Seeds.Entry(
                fields,
                factory,
                table,
                keys.text("label"),
                keys.get("count"),
                keys.names("traits"),
                !strategy.equals("create"),
                keys.flag("varied", varied),
                keys.object("with") instanceof Fields with ? with : fields.empty());
    }
}
