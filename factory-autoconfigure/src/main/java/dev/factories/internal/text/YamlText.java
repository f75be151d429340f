package dev.factories.internal.text;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** YAML, and so JSON, as {@link Fields}, lists, text and {@link Bare} values. No tag makes an object. */
public final class YamlText {
    private static final int DEEPEST = 32;
    private static final int MOST_ALIASES = 10_000;
    private static final long MOST_VALUES = 1_000_000;
    private static final Set<Tag> PLAIN = Set.of(
            Tag.STR, Tag.INT, Tag.FLOAT, Tag.BOOL, Tag.NULL, Tag.TIMESTAMP, Tag.MERGE, Tag.SEQ, Tag.MAP, Tag.YAML);

    private static final Pattern NO_BREAK_SPACE = Pattern.compile("(?m)^[ -]*+(?:[\\w\"]++:)?\\xa0");

    private final String file;
    private long values;

    private YamlText(String file) {
        this.file = file;
    }

    public static @Nullable Object read(String file, String text, boolean json) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(DEEPEST + 1);
        options.setMaxAliasesForCollections(MOST_ALIASES);
        options.setCodePointLimit(Integer.MAX_VALUE);
        try {

            Node root = new Yaml(options).compose(new StringReader(json ? asYaml(text) : text));
            return root == null ? null : new YamlText(file).value(root, 0);
        } catch (MarkedYAMLException malformed) {
            Matcher unbroken = NO_BREAK_SPACE.matcher(text);
            if (unbroken.find()) {
                throw Fields.at(
                        file,
                        lineAt(text, unbroken.start()),
                        "a no-break space stands where a plain one is needed, as happens in text from a web page. Replace it.");
            }
            String problem = String.valueOf(malformed.getProblem());
            String hint = problem.contains("'@'")
                    ? "a value that starts with @ needs quotes, as in \"@ada\"."
                    : problem.contains("TAB")
                            ? "a line is indented with a tab. Use spaces."
                            : "not valid " + (json ? "JSON" : "YAML") + ": "
                                    + (malformed.getContext() == null ? "" : malformed.getContext() + ", ") + problem
                                    + ".";
            throw Fields.at(file, malformed.getProblemMark().getLine() + 1, hint.replaceAll("\\p{Cntrl}", " "));
        } catch (org.yaml.snakeyaml.reader.ReaderException unprintable) {
            int at = Math.max(0, text.indexOf(unprintable.getCodePoint()));
            throw Fields.at(
                    file,
                    lineAt(text, at),
                    String.format(
                            Locale.ROOT,
                            "the character U+%04X cannot be written as it is. Remove or escape it.",
                            unprintable.getCodePoint()));
        } catch (YAMLException limit) {
            throw new Failure(
                    Failure.Kind.LIMIT,
                    file + " is nested more than " + DEEPEST + " deep, or has more than " + MOST_ALIASES + " aliases: "
                            + limit.getMessage(),
                    limit);
        }
    }

    private static int lineAt(String text, int index) {
        return 1 + StringUtils.countOccurrencesOf(text.substring(0, index), "\n");
    }

    /** The two things that JSON has and YAML 1.1 lacks: tabs between tokens, and an escaped slash. */
    private static String asYaml(String json) {
        return Pattern.compile("\\\\.")
                .matcher(json.replace('\t', ' '))
                .replaceAll(escape -> escape.group().endsWith("/") ? "/" : "$0");
    }

    private @Nullable Object value(Node node, int depth) {
        if (depth > DEEPEST) {
            throw Fields.at(
                    file, line(node), "values are nested more than " + DEEPEST + " deep, or an alias contains itself.");
        } else if (++values > MOST_VALUES) {
            throw Fields.at(
                    file,
                    line(node),
                    "with its aliases expanded, the file has more than " + MOST_VALUES
                            + " values. Split it, or use count.");
        } else if (node instanceof ScalarNode scalar && isTagged(node, "binary")) {
            try {
                return Base64.getDecoder().decode(scalar.getValue().replaceAll("\\s", ""));
            } catch (IllegalArgumentException malformed) {
                throw Fields.at(file, line(node), "a value that is tagged as binary must be Base64.");
            }
        } else if (node instanceof SequenceNode pairs && isTagged(node, "omap")) {
            Fields ordered = new Fields(file, line(node));
            pairs.getValue().forEach(pair -> merge(ordered, value(pair, depth + 1), line(pair)));
            return ordered;
        } else if (!PLAIN.contains(node.getTag())) {
            throw Fields.at(
                    file,
                    line(node),
                    "the tag " + Shown.value(node.getTag().getValue())
                            + " is not supported. Put text that starts with ! in quotes.");
        } else if (node instanceof ScalarNode scalar) {
            return node.getTag().equals(Tag.NULL)
                    ? null
                    : scalar.isPlain() ? new Bare(scalar.getValue()) : scalar.getValue();
        } else if (node instanceof SequenceNode sequence) {
            List<@Nullable Object> elements = new ArrayList<>();
            sequence.getValue().forEach(element -> elements.add(value(element, depth + 1)));
            return elements;
        }
        return fields((MappingNode) node, depth);
    }

    /** Ruby writes YAML's standard tags with one exclamation mark. */
    private static boolean isTagged(Node node, String name) {
        return Set.of("!" + name, Tag.PREFIX + name).contains(node.getTag().getValue());
    }

    private Fields fields(MappingNode node, int depth) {
        Fields fields = new Fields(file, line(node));
        Set<String> own = new HashSet<>();
        for (NodeTuple entry : node.getValue()) {
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw Fields.at(
                        file,
                        line(entry.getKeyNode()),
                        "a key must be a name. Put text that starts with { or [ in quotes.");
            }
            Object value = value(entry.getValueNode(), depth + 1);
            if (key.getTag().equals(Tag.MERGE)) {
                merge(fields, value, line(key));
            } else if (own.add(key.getValue())) {
                fields.put(key.getValue(), value, line(key));
            } else {
                throw Fields.at(
                        file, line(key), "the key " + Shown.value(key.getValue()) + " is there twice. Remove one.");
            }
        }
        return fields;
    }

    private void merge(Fields fields, @Nullable Object merged, int line) {
        for (Object source : merged instanceof List<?> several ? several : Collections.singletonList(merged)) {
            if (!(source instanceof Fields defaults)) {
                throw Fields.at(file, line, "<< and !omap take a list of maps, and << also a single map.");
            }
            defaults.keySet().stream()
                    .filter(key -> !fields.containsKey(key))
                    .forEach(key -> fields.put(key, defaults.get(key), defaults.lineOf(key)));
        }
    }

    private static int line(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
