package dev.factories.internal.text;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import java.util.HashMap;
import java.util.Map;

/** One reading of a YAML or JSON file, which stops at the first value that is past a limit. */
final class Document {
    private static final int DEEPEST = 32;
    private static final long MOST_VALUES = 1_000_000;
    private static final int MOST_SHARED_KEYS = 1_000;

    private final String file;
    private final Map<String, String> keys = new HashMap<>();
    private long values;

    Document(String file) {
        this.file = file;
    }

    /** Takes note of more values, of which the innermost is at this depth. */
    void count(long more, int depth, int line) {
        values += more;
        if (depth > DEEPEST) {
            throw problem(line, "values are nested more than " + DEEPEST + " deep.");
        } else if (values > MOST_VALUES) {
            throw problem(
                    line,
                    "with its aliases expanded, the file has more than " + MOST_VALUES
                            + " values. Split it, or use count.");
        }
    }

    long values() {
        return values;
    }

    /** One instance of a key that every record repeats. */
    String shared(String key) {
        return keys.size() < MOST_SHARED_KEYS ? keys.computeIfAbsent(key, first -> first) : keys.getOrDefault(key, key);
    }

    Fields fields(int line) {
        return new Fields(file, line);
    }

    Failure repeated(int line, String key) {
        return problem(line, "the key " + Shown.value(key) + " is there twice. Remove one.");
    }

    Failure problem(int line, String problem) {
        return Fields.at(file, line, problem);
    }
}
