package dev.factories.internal.engine;

import static java.util.stream.Collectors.joining;

import dev.factories.internal.Identity;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Reads;
import dev.factories.internal.model.Containers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.util.StringUtils;

/** An {@link Outline} for people to read. */
final class Explanation {
    private Explanation() {}

    /** A line for each type of which {@code reusing} has objects that nothing in the graph took. */
    static List<String> unusedReuse(Attempt attempt) {
        Set<Identity> held = attempt.nodes().stream()
                .flatMap(node -> node.model().attributes().stream()
                        .filter(attribute -> attribute.form().innermost().isObject())
                        .flatMap(attribute -> Containers.contents(Reads.related(node, attribute)).stream()))
                .filter(Objects::nonNull)
                .map(Identity::new)
                .collect(Collectors.toSet());
        Map<String, List<Identity>> reused = attempt.nodes().stream()
                .flatMap(node -> node.plan().options().reused().stream())
                .map(Identity::new)
                .distinct()
                .collect(Collectors.groupingBy(
                        each -> attempt.rows().modelOf(each.object()).toString(), TreeMap::new, Collectors.toList()));
        return reused.entrySet().stream()
                .filter(type -> type.getValue().stream().noneMatch(held::contains))
                .map(type -> "reusing: " + type.getValue().size() + " " + type.getKey()
                        + " not used, because no inferred relation takes one")
                .toList();
    }

    static String text(Outline root, List<String> notes) {
        StringBuilder text = new StringBuilder(root.factory()).append('\n');
        describe(root, "  ", text);
        notes.forEach(note -> text.append(note).append('\n'));
        return text.append(Shown.count(
                        root.all()
                                .filter(object -> object.entity() && !object.existing())
                                .count(),
                        "row"))
                .append('\n')
                .toString();
    }

    private static void describe(Outline object, String indent, StringBuilder text) {
        for (Outline.Value value : object.values()) {
            String name = value.attribute().label();
            String path = Names.path(object.path(), value.attribute().name());
            List<Outline> held = object.children().stream()
                    .filter(child -> child.path().equals(path) || child.path().startsWith(path + "["))
                    .toList();
            for (Outline child : held) {
                line(
                        text,
                        indent + name + child.path().substring(path.length()) + ": "
                                + (child.existing() ? "existing " : "") + child.factory(),
                        value.origin());
                describe(child, indent + "  ", text);
            }
            String shared = object.links().get(name);
            if (shared != null) {
                line(text, indent + name + " = same as " + (shared.isEmpty() ? "the root" : shared), value.origin());
            } else if (held.isEmpty()) {
                line(
                        text,
                        indent + name + (value.value() == null ? "" : " = " + Shown.value(value.value())),
                        value.origin());
            }
        }
    }

    private static void line(StringBuilder text, String what, String origin) {
        text.append("%-50s (%s)\n".formatted(what, origin));
    }

    static String mermaid(Outline root) {
        List<Outline> all = root.all().toList();
        Map<String, String> ids = new HashMap<>();
        all.forEach(object -> ids.put(object.path(), "n" + ids.size()));
        StringBuilder diagram = new StringBuilder("flowchart LR\n");
        for (Outline object : all) {
            String values = object.values().stream()
                    .filter(value -> value.value() != null
                            && !value.attribute().form().innermost().isObject())
                    .map(value -> "<br>" + escaped(value.attribute().label() + " (" + value.origin() + ")"))
                    .collect(joining());
            diagram.append("  %s[\"%s%s\"]\n"
                    .formatted(
                            ids.get(object.path()),
                            escaped((object.existing() ? "existing " : "") + object.factory()),
                            values));
        }
        for (Outline object : all) {
            String from = ids.get(object.path());
            object.children()
                    .forEach(child -> diagram.append("  %s -->|\"%s\"| %s\n"
                            .formatted(from, escaped(StringUtils.unqualify(child.path())), ids.get(child.path()))));
            object.links()
                    .forEach((name, path) -> diagram.append(
                            ids.containsKey(path)
                                    ? "  %s -.->|\"%s\"| %s\n".formatted(from, escaped(name), ids.get(path))
                                    : ""));
        }
        return diagram.toString();
    }

    private static String escaped(String text) {
        return Pattern.compile("[^\\p{L}\\p{N} ()\\[\\]_'-]")
                .matcher(text)
                .replaceAll(sign -> "#" + sign.group().codePointAt(0) + ";");
    }
}
