package dev.factories.internal.text;

import dev.factories.internal.Shown;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads YAML from SnakeYAML's events, because its tree of nodes takes some fifty times the size of the file. */
final class YamlValues {
    private static final int MOST_ALIASES = 10_000;
    private static final Set<Tag> PLAIN = Set.of(
            Tag.STR, Tag.INT, Tag.FLOAT, Tag.BOOL, Tag.NULL, Tag.TIMESTAMP, Tag.MERGE, Tag.SEQ, Tag.MAP, Tag.YAML);

    /** What an alias stands for. A collection has no value until it has been read to its end. */
    private static final class Anchor {
        final Event start;

        @Nullable
        Object value;

        long values;
        int height;

        Anchor(Event start) {
            this.start = start;
        }
    }

    private final Document document;
    private final Parser parser;
    private final Resolver resolver = new Resolver();
    private final Map<String, Anchor> anchors = new HashMap<>();
    private int aliases;
    private int deepest;

    private YamlValues(String file, String text) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        this.document = new Document(file);
        this.parser = new ParserImpl(new StreamReader(text), options);
    }

    static @Nullable Object read(String file, String text) {
        return new YamlValues(file, text).root();
    }

    private @Nullable Object root() {
        take(Event.ID.StreamStart);
        Object root = take(Event.ID.DocumentStart) ? value(0) : null;
        take(Event.ID.DocumentEnd);
        if (!parser.checkEvent(Event.ID.StreamEnd)) {
            throw document.problem(
                    line(parser.getEvent()),
                    "a second document starts here, but a file holds a single document. Remove the ---, or split the file.");
        }
        return root;
    }

    private boolean take(Event.ID kind) {
        return parser.checkEvent(kind) && parser.getEvent() != null;
    }

    /** The next node's first event. An alias of a scalar gives that scalar again. */
    private NodeEvent next() {
        NodeEvent event = (NodeEvent) parser.getEvent();
        if (event instanceof AliasEvent alias) {
            return anchor(alias).start instanceof ScalarEvent scalar ? scalar : alias;
        } else if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), new Anchor(event));
        }
        return event;
    }

    private Anchor anchor(NodeEvent event) {
        Anchor anchor = anchors.get(event.getAnchor());
        if (anchor == null) {
            throw document.problem(
                    line(event),
                    "the alias " + Shown.value("*" + event.getAnchor())
                            + " has no anchor above it. Put text that starts with * in quotes.");
        }
        return anchor;
    }

    private @Nullable Object value(int depth) {
        NodeEvent event = next();
        if (event instanceof AliasEvent) {
            return aliased(anchor(event), depth, line(event));
        }
        long before = document.values();
        count(1, depth, line(event));
        if (event instanceof ScalarEvent scalar) {
            return scalar(scalar);
        }
        Anchor anchor = event.getAnchor() == null ? null : anchor(event);
        int deepestOutside = deepest;
        deepest = depth;
        Object collection = collection((CollectionStartEvent) event, depth);
        if (anchor != null) {
            anchor.value = collection;
            anchor.values = document.values() - before;
            anchor.height = deepest - depth;
        }
        deepest = Math.max(deepest, deepestOutside);
        return collection;
    }

    private void count(long values, int depth, int line) {
        deepest = Math.max(deepest, depth);
        document.count(values, depth, line);
    }

    private Object aliased(Anchor anchor, int depth, int line) {
        Object value = anchor.value;
        if (value == null) {
            throw document.problem(line, "an alias contains itself.");
        } else if (++aliases > MOST_ALIASES) {
            throw document.problem(
                    line, "the file has more than " + MOST_ALIASES + " aliases. Split it, or use count.");
        }
        count(anchor.values, depth + anchor.height, line);
        return value instanceof Fields fields ? fields.copy() : value;
    }

    private @Nullable Object scalar(ScalarEvent scalar) {
        if (isTagged(scalar.getTag(), "binary")) {
            try {
                return Base64.getDecoder().decode(scalar.getValue().replaceAll("\\s", ""));
            } catch (IllegalArgumentException malformed) {
                throw document.problem(line(scalar), "a value that is tagged as binary must be Base64.");
            }
        }
        requirePlain(scalar.getTag(), scalar);
        return tagOf(scalar).equals(Tag.NULL)
                ? null
                : scalar.isPlain() ? new UnquotedScalar(scalar.getValue()) : scalar.getValue();
    }

    private Object collection(CollectionStartEvent start, int depth) {
        if (start.is(Event.ID.SequenceStart) && isTagged(start.getTag(), "omap")) {
            Fields ordered = document.fields(line(start));
            while (!take(Event.ID.SequenceEnd)) {
                int line = line(parser.peekEvent());
                merge(ordered, value(depth + 1), line);
            }
            return ordered;
        }
        requirePlain(start.getTag(), start);
        if (start.is(Event.ID.MappingStart)) {
            return fields(line(start), depth);
        }
        List<@Nullable Object> elements = new ArrayList<>(0);
        while (!take(Event.ID.SequenceEnd)) {
            elements.add(value(depth + 1));
        }
        return elements;
    }

    private Fields fields(int line, int depth) {
        Fields fields = document.fields(line);
        Set<String> own = new HashSet<>();
        while (!take(Event.ID.MappingEnd)) {
            NodeEvent event = next();
            if (!(event instanceof ScalarEvent key)) {
                throw document.problem(
                        line(event), "a key must be a name. Put text that starts with { or [ in quotes.");
            }
            Object value = value(depth + 1);
            if (tagOf(key).equals(Tag.MERGE)) {
                merge(fields, value, line(key));
            } else if (own.add(key.getValue())) {
                fields.put(document.shared(key.getValue()), value, line(key));
            } else {
                throw document.repeated(line(key), key.getValue());
            }
        }
        return fields;
    }

    private void merge(Fields fields, @Nullable Object merged, int line) {
        for (Object source : merged instanceof List<?> several ? several : Collections.singletonList(merged)) {
            if (!(source instanceof Fields defaults)) {
                throw document.problem(line, "<< and !omap take a list of maps, and << also a single map.");
            }
            defaults.keySet().stream()
                    .filter(key -> !fields.containsKey(key))
                    .forEach(key -> fields.put(key, defaults.get(key), defaults.lineOf(key)));
        }
    }

    /** Of the tags that a scalar can imply, only null and merge matter here, and those are short. */
    private Tag tagOf(ScalarEvent scalar) {
        return isNamed(scalar.getTag())
                ? new Tag(scalar.getTag())
                : resolver.resolve(
                        NodeId.scalar,
                        scalar.getValue(),
                        scalar.getValue().length() <= "null".length()
                                && scalar.getImplicit().canOmitTagInPlainScalar());
    }

    private void requirePlain(@Nullable String tag, Event event) {
        if (isNamed(tag) && !PLAIN.contains(new Tag(tag))) {
            throw document.problem(
                    line(event),
                    "the tag " + Shown.value(tag) + " is not allowed. Put text that starts with ! in quotes.");
        }
    }

    private static boolean isNamed(@Nullable String tag) {
        return tag != null && !tag.equals("!");
    }

    /** Ruby writes YAML's standard tags with one exclamation mark. */
    private static boolean isTagged(@Nullable String tag, String name) {
        return tag != null && (tag.equals("!" + name) || tag.equals(Tag.PREFIX + name));
    }

    private static int line(Event event) {
        return event.getStartMark().getLine() + 1;
    }
}
