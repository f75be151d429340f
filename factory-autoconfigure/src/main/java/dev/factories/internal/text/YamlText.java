package dev.factories.internal.text;

import dev.factories.internal.Failure;
import dev.factories.spi.FailureKind;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.reader.ReaderException;

/** YAML or JSON as {@link Fields}, lists, text and {@link UnquotedScalar} values. No tag makes an object. */
public final class YamlText {
    private static final Pattern NO_BREAK_SPACE = Pattern.compile("(?m)^[ -]*+(?:[\\w\"]++:)?\\xa0");

    private final String file;
    private final String text;
    /** Why a file that is named as JSON is none. */
    private final JsonValues.@Nullable Malformed notJson;

    private YamlText(String file, String text, JsonValues.@Nullable Malformed notJson) {
        this.file = file;
        this.text = text;
        this.notJson = notJson;
    }

    /** JSON that is not valid gets a second chance as YAML, which allows comments, single quotes and a last comma. */
    public static @Nullable Object read(String file, String text, boolean json) {
        try {
            return json ? JsonValues.read(file, text) : new YamlText(file, text, null).yaml();
        } catch (JsonValues.Malformed notJson) {
            return new YamlText(file, asYaml(text), notJson).yaml();
        }
    }

    private @Nullable Object yaml() {
        try {
            return YamlValues.read(file, text);
        } catch (MarkedYAMLException malformed) {
            Matcher unbroken = NO_BREAK_SPACE.matcher(text);
            if (unbroken.find()) {
                throw Fields.at(
                        file,
                        lineAt(unbroken.start()),
                        "a no-break space stands where a plain one is needed, as happens in text from a web page. Replace it.");
            }
            throw problem(malformed.getProblemMark().getLine() + 1, hint(malformed));
        } catch (ReaderException unprintable) {
            throw problem(
                    lineAt(Math.max(0, text.indexOf(unprintable.getCodePoint()))),
                    String.format(
                            Locale.ROOT,
                            "the character U+%04X cannot be written as it is. Remove or escape it.",
                            unprintable.getCodePoint()));
        } catch (YAMLException unreadable) {
            throw new Failure(FailureKind.INPUT, "Cannot read " + file + ": " + unreadable.getMessage(), unreadable)
                    .placed();
        }
    }

    private String hint(MarkedYAMLException malformed) {
        String problem = String.valueOf(malformed.getProblem());
        if (problem.contains("'@'")) {
            return "a value that starts with @ needs quotes, as in \"@ada\".";
        } else if (problem.contains("TAB")) {
            return "a line is indented with a tab. Use spaces.";
        }
        String context = malformed.getContext() == null ? "" : malformed.getContext() + ", ";
        return ("not valid " + (notJson == null ? "YAML" : "JSON") + ": " + context + problem + ".")
                .replaceAll("\\p{Cntrl}", " ");
    }

    /** Of two readings that both fail, the one that came further has found the real mistake. */
    private Failure problem(int line, String problem) {
        return notJson != null && notJson.line >= line
                ? Fields.at(file, notJson.line, String.valueOf(notJson.getMessage()))
                : Fields.at(file, line, problem);
    }

    private int lineAt(int index) {
        return 1 + StringUtils.countOccurrencesOf(text.substring(0, index), "\n");
    }

    /** Two things that JSON has and YAML 1.1 lacks: tabs between tokens, and an escaped slash. */
    private static String asYaml(String json) {
        return Pattern.compile("\\\\.")
                .matcher(json.replace('\t', ' '))
                .replaceAll(escape -> escape.group().endsWith("/") ? "/" : "$0");
    }
}
