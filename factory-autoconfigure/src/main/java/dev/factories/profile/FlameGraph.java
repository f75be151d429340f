package dev.factories.profile;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Rows by the chain of factories that led to them, as a page with no script. */
final class FlameGraph {
    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="color-scheme" content="light dark">
            <title>Factory cascades</title>
            <style>
            body { margin: 24px; font: 14px system-ui, sans-serif; }
            h1 { font-size: 20px; margin: 0; }
            .row { display: flex; align-items: flex-start; }
            .row > div { min-width: 0; }
            .bar { margin: 1px; line-height: 26px; text-indent: 6px; border-radius: 3px; color: #1a2230; font-size: 12px; white-space: nowrap; overflow: hidden; }
            .bar:hover { filter: brightness(.9); }
            </style>
            <h1>Factory cascades</h1>
            <p>Each bar is as wide as the rows that its factory led to. Below it are the factories that it called on. Point at a bar for its numbers.</p>
            %s
            </html>
            """;

    private final Map<String, FlameGraph> children = new TreeMap<>();
    private long own;
    private long total;

    void add(List<String> stack) {
        total++;
        if (stack.isEmpty()) {
            own++;
        } else {
            children.computeIfAbsent(stack.get(0), any -> new FlameGraph()).add(stack.subList(1, stack.size()));
        }
    }

    String html() {
        return PAGE.formatted(row());
    }

    private String row() {
        return children.entrySet().stream()
                .sorted(Comparator.comparingLong(child -> -child.getValue().total))
                .map(child -> {
                    String name = Pattern.compile("[<>&\"']")
                            .matcher(child.getKey())
                            .replaceAll(sign -> "&#" + (int) sign.group().charAt(0) + ";");
                    FlameGraph below = child.getValue();
                    return String.format(
                            Locale.ROOT,
                            "<div style=\"width:%.3f%%\"><div class=\"bar\" style=\"background:hsl(%d 75%% 78%%)\" title=\"%s: %d rows, %d with its cascades\">%s (%d)</div>%s</div>",
                            100.0 * below.total / total,
                            Math.floorMod(child.getKey().hashCode() * 47, 360),
                            name,
                            below.own,
                            below.total,
                            name,
                            below.own,
                            below.row());
                })
                .collect(joining("\n", "<div class=\"row\">", "</div>"));
    }
}
