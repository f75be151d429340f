package dev.factories.internal.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a store knows about an entity, or about one use of an embeddable.
 *
 * @param root the top of the entity's hierarchy
 * @param attributes by name; an attribute that is missing here is not stored
 * @param id the paths of the values that together identify a row
 * @param keys the paths of each unique key, an assigned id included
 * @param subtypes the mapped subclasses
 * @param groups the validation groups that apply on saving; empty for the default group
 */
public record MappedType(
        Class<?> root,
        Map<String, MappedAttribute> attributes,
        List<String> id,
        List<List<String>> keys,
        List<Class<?>> subtypes,
        List<Class<?>> groups,
        BeforeInsert beforeInsert,
        TableFacts table) {

    public MappedType(
            Class<?> root,
            Map<String, MappedAttribute> attributes,
            List<String> id,
            List<List<String>> keys,
            List<Class<?>> subtypes,
            List<Class<?>> groups) {
        this(root, attributes, id, keys, subtypes, groups, BeforeInsert.NOTHING, TableFacts.NONE);
    }

    public MappedType {
        for (List<String> key : keys) {
            key.forEach(path -> markKey(attributes, path, key.size() == 1));
        }
    }

    public MappedType in(TableFacts facts) {
        return new MappedType(root, attributes, id, keys, subtypes, groups, beforeInsert, facts);
    }

    public MappedType with(Map<String, MappedAttribute> others) {
        return new MappedType(root, others, id, keys, subtypes, groups, beforeInsert, table);
    }

    public static MappedType embedded(Class<?> type, Map<String, MappedAttribute> attributes) {
        return new MappedType(type, attributes, List.of(), List.of(), List.of(), List.of());
    }

    /** The rules of the attribute at a path through embedded objects. */
    public static @Nullable Rules rulesAt(Map<String, MappedAttribute> attributes, String path) {
        int dot = path.indexOf('.');
        MappedAttribute attribute = attributes.get(dot < 0 ? path : path.substring(0, dot));
        return attribute == null
                ? null
                : dot < 0
                        ? attribute.rules()
                        : attribute.embedded() == null
                                ? null
                                : rulesAt(attribute.embedded().attributes(), path.substring(dot + 1));
    }

    private static void markKey(Map<String, MappedAttribute> attributes, String path, boolean alone) {
        int dot = path.indexOf('.');
        MappedAttribute attribute = attributes.get(dot < 0 ? path : path.substring(0, dot));
        if (attribute != null && dot < 0) {
            attribute.rules().inKey(alone);
            MappedType parts = attribute.embedded();
            if (parts != null) {
                parts.attributes()
                        .keySet()
                        .forEach(part -> markKey(
                                parts.attributes(),
                                part,
                                alone && parts.attributes().size() == 1));
            }
        } else if (attribute != null && attribute.embedded() != null) {
            markKey(attribute.embedded().attributes(), path.substring(dot + 1), alone);
        }
    }
}
