package dev.factories.internal.lifelike;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the tables that lie beside this class. A line is a row, " | " divides its cells, and "#" starts a comment. */
final class Tables {
    private Tables() {}

    static @Nullable String text(String file) {
        try (InputStream text = Tables.class.getResourceAsStream(file)) {
            return text == null ? null : new String(text.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    static List<List<String>> rows(String file) {
        List<List<String>> rows = new ArrayList<>();
        for (String line : split(requireNonNull(text(file), file), "\n")) {
            if (!line.isEmpty() && !line.startsWith("#")) {
                rows.add(split(line, " | "));
            }
        }
        return rows;
    }

    /** Without a regular expression, since the first call of every test run waits for this. */
    static List<String> split(String text, String separator) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        for (int end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
            parts.add(text.substring(start, end));
            start = end + separator.length();
        }
        parts.add(text.substring(start));
        return parts;
    }
}
