package dev.factories.internal.seeds;

import dev.factories.internal.Failure;
import dev.factories.spi.FailureKind;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The mistakes in one file, to be reported together in the order of their lines. */
final class Mistakes {
    private static final int MOST = 100;
    private static final Pattern LINE = Pattern.compile(", line (\\d{1,9}): ");

    private final Map<String, Failure> byMessage = new LinkedHashMap<>();

    void add(Failure mistake) {
        if (!isFull()) {
            byMessage.putIfAbsent(String.valueOf(mistake.getMessage()), mistake);
        }
    }

    /** Whether something is past a limit. */
    boolean hasExcess() {
        return byMessage.values().stream().anyMatch(mistake -> mistake.getKind() == FailureKind.LIMIT);
    }

    /** The work's result, or the fallback if it meets a mistake. */
    <R> R attempt(Supplier<R> work, R fallback) {
        try {
            return work.get();
        } catch (Failure mistake) {
            add(mistake);
            return fallback;
        }
    }

    /** Whether the work met no mistake. */
    boolean passes(Runnable work) {
        return attempt(
                () -> {
                    work.run();
                    return true;
                },
                false);
    }

    boolean isEmpty() {
        return byMessage.isEmpty();
    }

    /** Whether there are so many that looking for more would help nobody. */
    boolean isFull() {
        return byMessage.size() >= MOST;
    }

    void throwIfAny() {
        if (!isEmpty()) {
            throw together();
        }
    }

    Failure together() {
        Failure first = byMessage.values().iterator().next();
        return byMessage.size() == 1
                ? first
                : new Failure(
                        first.getKind(),
                        byMessage.keySet().stream()
                                .sorted(Comparator.comparingInt(Mistakes::lineOf))
                                .collect(Collectors.joining(
                                        "\n  ",
                                        "The seed file has " + (isFull() ? "at least " : "") + byMessage.size()
                                                + " mistakes.\n  ",
                                        "")),
                        first);
    }

    private static int lineOf(String message) {
        Matcher line = LINE.matcher(message);
        return line.find() ? Integer.parseInt(line.group(1)) : 0;
    }
}
