package dev.factories.internal.lifelike;

import dev.factories.internal.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A table whose first cell lists names, looked up by how a name ends: {@code billingCity} finds the row of "city". */
final class Glossary {
    /** In a name with no breaks between its words, a shorter ending is too often there by chance. */
    private static final int SHORTEST_ENDING = 6;

    private static final Set<String> SHORT_ENDINGS = Set.of(
            "name", "code", "type", "path", "url", "key", "hash", "title", "email", "phone", "value", "token", "salt",
            "price");

    /**
     * @param cells the row, without its names
     * @param before the words that the row's name does not cover
     */
    record Entry(List<String> cells, List<String> before) {
        String cell(int index) {
            return index < cells.size() && !cells.get(index).equals("-") ? cells.get(index) : "";
        }
    }

    private final Map<String, List<String>> rows = new HashMap<>();

    Glossary(String file) {
        for (List<String> row : Tables.rows(file)) {
            List<String> cells = row.subList(1, row.size());
            for (String name : Tables.split(row.get(0).replace(" ", ""), ",")) {
                if (rows.put(name, cells) != null) {
                    throw new IllegalStateException(file + " has " + name + " twice.");
                }
            }
        }
    }

    /** The row with the longest name that the words end in, be they plural or numbered. */
    @Nullable
    Entry find(List<String> words) {
        for (int start = 0; start < words.size(); start++) {
            String name = String.join("", words.subList(start, words.size()));
            List<String> whole = start == 0 ? row("^" + name) : null;
            List<String> cells = whole != null ? whole : row(name);
            if (cells != null) {
                return new Entry(cells, words.subList(0, start));
            }
        }
        return null;
    }

    /** As {@link #find}, within a last word such as {@code carriertrackingnumber}. */
    @Nullable
    Entry findInside(List<String> words) {
        String last = words.isEmpty() ? "" : words.get(words.size() - 1);
        for (int start = 2; start < last.length(); start++) {
            String ending = last.substring(start);
            List<String> cells =
                    ending.length() >= SHORTEST_ENDING || SHORT_ENDINGS.contains(ending) ? rows.get(ending) : null;
            if (cells != null) {
                List<String> before = new ArrayList<>(words.subList(0, words.size() - 1));
                before.add(last.substring(0, start));
                return new Entry(cells, before);
            }
        }
        return null;
    }

    private @Nullable List<String> row(String name) {
        List<String> cells = rows.get(name);
        if (cells != null || name.isEmpty()) {
            return cells;
        } else if (Character.isDigit(name.charAt(name.length() - 1))) {
            return row(name.substring(0, name.length() - 1));
        }
        return name.endsWith("s") || name.endsWith("people") || name.endsWith("children")
                ? Names.singulars(name).stream()
                        .map(rows::get)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null)
                : null;
    }
}
