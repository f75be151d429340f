package dev.factories.internal.schema;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A piece of SQL as tokens, which can be taken apart at its brackets and keywords without knowing its grammar. */
public record SqlText(List<Token> tokens) {
    /** How a database writes text and names. */
    public enum Quoting {
        STANDARD("'(?:[^']++|'')*+'", ""),
        /** A backslash in text is an escape. */
        BACKSLASHES(ESCAPED, ""),
        /** A name may stand in square brackets. */
        BRACKETS("'(?:[^']++|'')*+'", "\\[[^]]*+]|");

        private final String tokens;

        Quoting(String text, String name) {
            this.tokens = "(?s)(?<skip>\\s+|--(?=\\s)[^\\n]*|/\\*M?!\\d*|/\\*.*?\\*/|\\*/)|(?<escaped>[Ee]" + ESCAPED
                    + ")|(?<text>(?:U&|[Nn]|_\\w+)?" + text + ")|[XxBb]'\\w*'|" + name
                    + "\"(?:[^\"]++|\"\")*+\"|`(?:[^`]++|``)*+`|\\d+\\.\\d+(?:[Ee][-+]?\\d+)?|[\\p{L}\\p{N}_$]+"
                    + "|::|<=>|<>|<<=?|>>=?|[<>!=]=|!?~~?\\*?|[-#]>>?|\\|\\||&&|<@|@>|.";
        }
    }

    private static final String ESCAPED = "'(?:[^'\\\\]++|''|\\\\.)*+'";
    private static final Pattern UNICODE = Pattern.compile("\\\\(\\\\|\\+\\p{XDigit}{6}|\\p{XDigit}{4})");
    private static final Pattern ESCAPE = Pattern.compile("(?s)''|\\\\(.)");
    private static final Pattern NAME = Pattern.compile("(?s)[\\p{L}_][\\p{L}\\p{N}_$]*|[\"`\\[].+");
    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+([Ee][-+]?\\d{1,3})?)?");

    /**
     * A word, a sign or a literal.
     *
     * @param literal the text or the number that it stands for
     */
    public record Token(
            String text, boolean spaced, @Nullable Object literal) {
        /** In lower case. */
        public String word() {
            return text.toLowerCase(Locale.ROOT);
        }

        public boolean isName() {
            return literal == null && NAME.matcher(text).matches();
        }

        /** As the database keeps it, without its quotes. */
        public String name() {
            return TableName.nameIn(text);
        }
    }

    public static SqlText of(String sql) {
        return of(sql, Quoting.STANDARD);
    }

    public static SqlText of(String sql, Quoting quoting) {
        List<Token> tokens = new ArrayList<>();
        Matcher found = Pattern.compile(quoting.tokens).matcher(sql);
        boolean spaced = true;
        while (found.find()) {
            String text = found.group();
            if (found.group("skip") == null) {
                Object literal = found.group("escaped") != null || found.group("text") != null
                        ? unquoted(text, quoting == Quoting.BACKSLASHES || found.group("escaped") != null)
                        : NUMBER.matcher(text).matches() ? new BigDecimal(text) : null;
                tokens.add(new Token(text, spaced, literal));
            }
            spaced = found.group("skip") != null;
        }
        return new SqlText(List.copyOf(tokens));
    }

    /** The name, in quotes. */
    public static SqlText name(String name, char quote) {
        String mark = String.valueOf(quote);
        return of(mark + name.replace(mark, mark + mark) + mark);
    }

    private static String unquoted(String token, boolean backslashes) {
        String text = token.substring(token.indexOf('\'') + 1, token.length() - 1);
        if (backslashes) {
            return ESCAPE.matcher(text)
                    .replaceAll(escape -> Matcher.quoteReplacement(
                            switch (escape.group()) {
                                case "''" -> "'";
                                case "\\n" -> "\n";
                                case "\\r" -> "\r";
                                case "\\t" -> "\t";
                                case "\\0" -> "\0";
                                case "\\%", "\\_" -> escape.group();
                                default -> escape.group(1);
                            }));
        }
        // H2 prints text beyond ASCII with the standard's escapes.
        return token.startsWith("U&")
                ? UNICODE.matcher(text.replace("''", "'"))
                        .replaceAll(escape -> Matcher.quoteReplacement(
                                escape.group(1).equals("\\")
                                        ? "\\"
                                        : Character.toString(Integer.parseInt(escape.group(1), 16))))
                : text.replace("''", "'");
    }

    /** Each in brackets, with the word between them. */
    public static SqlText joined(String word, List<SqlText> parts) {
        return parts.stream()
                .map(SqlText::bracketed)
                .reduce((first, second) -> first.then(word).then(second))
                .orElseThrow();
    }

    public SqlText then(String sql) {
        return then(of(sql));
    }

    public SqlText then(SqlText more) {
        List<Token> all = new ArrayList<>(tokens);
        more.tokens.stream().limit(1).forEach(first -> all.add(new Token(first.text, true, first.literal)));
        more.tokens.stream().skip(1).forEach(all::add);
        return new SqlText(List.copyOf(all));
    }

    public SqlText bracketed() {
        List<Token> all = new ArrayList<>(tokens);
        all.add(0, new Token("(", true, null));
        all.add(new Token(")", false, null));
        if (!tokens.isEmpty()) {
            all.set(1, new Token(tokens.get(0).text, false, tokens.get(0).literal));
        }
        return new SqlText(List.copyOf(all));
    }

    public int size() {
        return tokens.size();
    }

    /** The token in lower case; empty beyond either end. */
    public String word(int index) {
        return index >= 0 && index < size() ? tokens.get(index).word() : "";
    }

    public SqlText slice(int from, int to) {
        return new SqlText(tokens.subList(Math.min(from, size()), Math.min(to, size())));
    }

    public SqlText from(int index) {
        return slice(index, size());
    }

    /** Just past the token, or past all that it opens. */
    public int after(int index) {
        int depth = 0;
        int at = index;
        do {
            depth += nesting(at++);
        } while (depth > 0 && at < size());
        return at;
    }

    /** 1 for a token that opens something, and -1 for one that closes it. */
    int nesting(int index) {
        return switch (word(index)) {
            case "(", "[", "case" -> 1;
            case ")", "]" -> -1;
            // SQLite lets a column be called so.
            case "end" ->
                tokens.subList(0, index).stream().anyMatch(token -> token.word().equals("case")) ? -1 : 0;
            default -> 0;
        };
    }

    /** What stands in the brackets that open at this token. */
    public SqlText inside(int index) {
        return slice(index + 1, Math.max(index + 1, after(index) - 1));
    }

    /** Where the word first stands outside all brackets, or -1. */
    public int find(String word) {
        for (int at = 0; at < size(); at = after(at)) {
            if (word(at).equals(word)) {
                return at;
            }
        }
        return -1;
    }

    /** Without the brackets that are around all of it. */
    public SqlText bare() {
        return word(0).equals("(") && after(0) == size() ? inside(0).bare() : this;
    }

    /** The pieces between the separators that stand outside all brackets. The "and" of a "between" is none. */
    public List<SqlText> split(String separator) {
        List<SqlText> pieces = new ArrayList<>();
        int start = 0;
        boolean between = false;
        for (int at = 0; at < size(); at = after(at)) {
            if (between && word(at).equals("and")) {
                between = false;
            } else if (word(at).equals(separator)) {
                pieces.add(slice(start, at));
                start = at + 1;
            }
            between |= word(at).equals("between");
        }
        pieces.add(from(start));
        return pieces;
    }

    /** The conditions that "and" or "or" joins, however they are bracketed. */
    public List<SqlText> operands(String junction) {
        SqlText bare = bare();
        boolean weaker = junction.equals("and") && (bare.find("or") >= 0 || bare.find("xor") >= 0);
        List<SqlText> pieces = weaker ? List.of(bare) : bare.split(junction);
        return pieces.size() == 1
                ? pieces
                : pieces.stream()
                        .flatMap(piece -> piece.operands(junction).stream())
                        .toList();
    }

    /** Whether the token is a name that is no function's and no type's. */
    private boolean mayBeColumn(int index) {
        return tokens.get(index).isName()
                && !word(index + 1).equals("(")
                && !word(index - 1).equals("::")
                && !(index + 1 < size() && tokens.get(index + 1).literal instanceof String);
    }

    /** What may be columns, folded. Keywords are among them. */
    public List<String> names() {
        return IntStream.range(0, size())
                .filter(this::mayBeColumn)
                .mapToObj(index -> LiveTable.fold(tokens.get(index).text))
                .distinct()
                .toList();
    }

    /** With other SQL in the place of each column for which the function has some. */
    public SqlText replacing(Function<String, @Nullable SqlText> byName) {
        List<Token> all = new ArrayList<>();
        for (int at = 0; at < size(); at++) {
            SqlText other = mayBeColumn(at) ? byName.apply(LiveTable.fold(tokens.get(at).text)) : null;
            all.addAll(
                    other == null ? List.of(tokens.get(at)) : (other.size() == 1 ? other : other.bracketed()).tokens);
        }
        return new SqlText(List.copyOf(all));
    }

    public List<Object> literals() {
        return tokens.stream()
                .flatMap(token -> Stream.ofNullable(token.literal))
                .distinct()
                .toList();
    }

    /** For a prepared statement, in which a question mark that is an operator has to be doubled. */
    public String prepared() {
        return written(token -> token.text.equals("?") ? "??" : token.text);
    }

    @Override
    public String toString() {
        return written(Token::text);
    }

    private String written(Function<Token, String> spelling) {
        return tokens.stream()
                .map(token -> (token.spaced ? " " : "") + spelling.apply(token))
                .collect(joining())
                .strip();
    }
}
