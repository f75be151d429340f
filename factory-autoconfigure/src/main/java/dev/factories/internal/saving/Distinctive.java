package dev.factories.internal.saving;

import dev.factories.internal.basis.Choice;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.plan.Assignment;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.rows.RowEquality;
import java.net.URI;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Date;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;

/** Picks the values that a row can be recognised by: those that were drawn for it, from so many that no other row is likely to have them. */
final class Distinctive {
    private static final Pattern CODE = Pattern.compile(".{0,2}|\\p{Lu}{3}");
    private static final Pattern VARIED = Pattern.compile("(?s).{12,}|.*[\\d@ ].*");
    private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

    private Distinctive() {}

    /**
     * The paths of those values, in an object that has been saved.
     *
     * @param counted whether its id is generated, so that no row can take that over in the same transaction
     */
    static Set<String> pathsIn(Node node, IdentityHashMap<Object, Node> nodes, boolean counted) {
        Set<String> paths = new HashSet<>();
        for (Attribute attribute : node.model().attributes()) {
            if (attribute.isRelation()
                    || !attribute.isReadable()
                    || attribute.is(Flag.ID)
                    || attribute.is(Flag.COPIED)) {
                continue;
            }
            Object value = attribute.read(node.object());
            Node part = attribute.form().isObject() ? nodes.get(value) : null;
            if (part != null && node.equals(part.holder())) {
                Set<String> inner = pathsIn(part, nodes, counted);
                inner.forEach(path -> paths.add(attribute.name() + "." + path));
                // A converter stores the whole object in one column.
                paths.addAll(inner.isEmpty() ? List.of() : List.of(attribute.name()));
            } else if (value != null
                    && (isDrawn(node, attribute, value) || (counted && isStamp(node, attribute, value)))) {
                paths.add(attribute.name());
            }
        }
        return paths;
    }

    /** The attributes that were given a value which looks as if it belongs to this row alone. */
    static Set<String> givenIn(Node node) {
        Set<String> names = new HashSet<>();
        for (Attribute attribute : node.model().attributes()) {
            if (!attribute.isRelation()
                    && attribute.isReadable()
                    && !attribute.is(Flag.ID)
                    && !attribute.is(Flag.COPIED)
                    && node.plan().assignment(attribute.slot()) != null
                    && !node.isDrawn(attribute.slot())
                    && attribute.rules().choices() == null) {
                Object value = attribute.read(node.object());
                if (value != null && looksRare(attribute, value, false)) {
                    names.add(attribute.name());
                }
            }
        }
        return names;
    }

    private static boolean isDrawn(Node node, Attribute attribute, Object value) {
        int slot = attribute.slot();
        Assignment assignment = node.plan().assignment(slot);
        boolean listed = attribute.rules().choices() != null
                || (assignment != null
                        && assignment.source() instanceof Source.Generated generated
                        && generated.generator() instanceof Choice);
        if (listed
                || !node.isDrawn(slot)
                || !node.isResolved(slot)
                || !RowEquality.sameValue(node.resolve(slot), value)) {
            return false;
        }
        boolean inferred = assignment == null;
        return looksRare(attribute, value, inferred)
                && (!inferred || node.plan().defaults().inference().isVaried(attribute));
    }

    private static boolean looksRare(Attribute attribute, Object value, boolean inferred) {
        if (value instanceof String text) {
            // The user's own generator may well choose among a few words.
            boolean open = inferred || attribute.rules().isUnique();
            return !CODE.matcher(text).matches()
                    && (open || VARIED.matcher(text).matches());
        } else if (value instanceof Number) {
            return value.toString().replaceAll("^[-0.]+|E.*|[0.]+$|\\.", "").length() >= 3
                    && !YEAR.matcher(value.toString()).matches();
        }
        return value instanceof UUID
                || value instanceof URI
                || value instanceof Date
                || (value instanceof byte[] bytes && bytes.length >= Integer.BYTES)
                || (value instanceof Temporal time && time.isSupported(ChronoField.INSTANT_SECONDS))
                || value instanceof LocalDate
                || value instanceof LocalDateTime;
    }

    /** A time or a UUID that the application or the database gave this very row. */
    private static boolean isStamp(Node node, Attribute attribute, Object value) {
        boolean generated = node.plan().assignment(attribute.slot()) == null
                && (attribute.is(Flag.GENERATED) || attribute.is(Flag.STAMPED));
        return generated
                && (value instanceof UUID
                        || (value instanceof Temporal time
                                && time.isSupported(ChronoField.NANO_OF_SECOND)
                                && time.get(ChronoField.NANO_OF_SECOND) != 0));
    }
}
