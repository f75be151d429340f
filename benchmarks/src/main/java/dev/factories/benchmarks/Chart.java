package dev.factories.benchmarks;

import java.util.Locale;
import java.util.Map;

/** A bar chart on a logarithmic scale, as SVG. */
final class Chart {
    private static final int LEFT = 190;
    private static final int LINE = 30;
    private static final int DECADE = 100;

    private Chart() {}

    static String of(Map<String, Double> microseconds) {
        StringBuilder bars = new StringBuilder();
        int y = 40;
        for (Map.Entry<String, Double> bar : microseconds.entrySet()) {
            long width = Math.round((Math.log10(bar.getValue()) + 2) * DECADE);
            bars.append(String.format(
                    Locale.ROOT,
                    """
                      <text x="%d" y="%d" text-anchor="end">%s</text>
                      <rect x="%d" y="%d" width="%d" height="20" rx="3" fill="%s"/>
                      <text x="%d" y="%d">%s µs</text>
                    """,
                    LEFT - 10,
                    y + 15,
                    bar.getKey(),
                    LEFT,
                    y,
                    width,
                    bar.getKey().startsWith("Factories") ? "#3451d1" : "#b4bcc9",
                    LEFT + width + 8,
                    y + 15,
                    Report.rounded(bar.getValue())));
            y += LINE;
        }
        return String.format(Locale.ROOT, """
                <svg xmlns="http://www.w3.org/2000/svg" width="780" height="%d" font-family="system-ui, sans-serif" font-size="13" fill="#1a2230">
                  <rect width="100%%" height="100%%" rx="8" fill="#fff"/>
                  <text x="16" y="24" font-weight="600">Time to build one object with 14 constrained values (logarithmic scale)</text>
                %s</svg>
                """, y + 6, bars);
    }
}
