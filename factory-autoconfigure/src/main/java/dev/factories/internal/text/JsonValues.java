package dev.factories.internal.text;

import dev.factories.internal.Shown;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads JSON by RFC 8259, with the line of each key. Seed files must load in an application that has no Jackson. */
final class JsonValues {
    private static final Pattern LITERAL =
            Pattern.compile("true|false|null|-?(?:0|[1-9]\\d*+)(?:\\.\\d++)?(?:[eE][+-]?\\d++)?");
    private static final String ESCAPES = "\"\\/bfnrt";
    private static final String ESCAPED = "\"\\/\b\f\n\r\t";

    /** The text is not JSON. */
    static final class Malformed extends Exception {
        private static final long serialVersionUID = 1L;

        final int line;

        private Malformed(int line, String problem) {
            super("not valid JSON: " + problem + ".");
            this.line = line;
        }
    }

    private final Document document;
    private final String text;
    private final Matcher literal;
    private int at;
    private int line = 1;

    private JsonValues(String file, String text) {
        this.document = new Document(file);
        this.text = text;
        this.literal = LITERAL.matcher(text);
    }

    static @Nullable Object read(String file, String text) throws Malformed {
        JsonValues reader = new JsonValues(file, text);
        Object root = reader.value(0);
        reader.skipSpace();
        if (reader.at < text.length()) {
            throw reader.expected("the end of the file");
        }
        return root;
    }

    private @Nullable Object value(int depth) throws Malformed {
        skipSpace();
        document.count(1, depth, line);
        if (take('{')) {
            return object(depth);
        } else if (take('[')) {
            return array(depth);
        } else if (take('"')) {
            return string();
        } else if (!literal.region(at, text.length()).lookingAt()) {
            throw expected("a value");
        }
        at = literal.end();
        String written = literal.group();
        return written.equals("null") ? null : new UnquotedScalar(written);
    }

    private Fields object(int depth) throws Malformed {
        Fields fields = document.fields(line);
        if (!take('}')) {
            do {
                require('"', "a key in double quotes");
                int keyLine = line;
                String key = document.shared(string());
                require(':', "a colon");
                if (fields.containsKey(key)) {
                    throw document.repeated(keyLine, key);
                }
                fields.put(key, value(depth + 1), keyLine);
            } while (take(','));
            require('}', "a comma or }");
        }
        return fields;
    }

    private List<@Nullable Object> array(int depth) throws Malformed {
        List<@Nullable Object> elements = new ArrayList<>(0);
        if (!take(']')) {
            do {
                elements.add(value(depth + 1));
            } while (take(','));
            require(']', "a comma or ]");
        }
        return elements;
    }

    /** The rest of a string that has been opened. */
    private String string() throws Malformed {
        StringBuilder string = new StringBuilder();
        while (at < text.length() && text.charAt(at) >= ' ') {
            char next = text.charAt(at++);
            if (next == '"') {
                return string.toString();
            }
            string.append(next == '\\' ? escaped() : next);
        }
        throw expected("a closing quote");
    }

    private char escaped() throws Malformed {
        int simple = at < text.length() ? ESCAPES.indexOf(text.charAt(at)) : -1;
        if (simple >= 0) {
            at++;
            return ESCAPED.charAt(simple);
        } else if (at + 5 <= text.length()
                && text.charAt(at) == 'u'
                && text.substring(at + 1, at + 5).chars().allMatch(HexFormat::isHexDigit)) {
            at += 5;
            return (char) HexFormat.fromHexDigits(text, at - 4, at);
        }
        throw expected("an escape such as \\n or \\\\ after the backslash");
    }

    private void skipSpace() {
        for (; at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0; at++) {
            line += text.charAt(at) == '\n' ? 1 : 0;
        }
    }

    private boolean take(char token) {
        skipSpace();
        boolean there = at < text.length() && text.charAt(at) == token;
        at += there ? 1 : 0;
        return there;
    }

    private void require(char token, String name) throws Malformed {
        if (!take(token)) {
            throw expected(name);
        }
    }

    private Malformed expected(String what) {
        return new Malformed(
                line,
                "expected " + what + ", but "
                        + (at == text.length()
                                ? "the file ends"
                                : "found " + Shown.value(text.substring(at, Math.min(at + 20, text.length())))));
    }
}
