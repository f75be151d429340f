package dev.factories.internal.lifelike;

import dev.factories.internal.Names;
import dev.factories.internal.lifelike.Address.Field;
import dev.factories.internal.lifelike.Address.Part;
import dev.factories.internal.lifelike.Senses.Sense;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the attributes of a type that have to agree. */
final class Portraits {
    private static final Set<String> PERSONAL = Set.of("@first", "@last", "@person");

    private Portraits() {}

    /** @param ruled whether one of the application's rules gives an attribute its value */
    static Portrait of(TypeModel model, Senses senses, Predicate<Attribute> ruled) {
        Attribute name = null;
        Attribute code = null;
        List<String> person = null;
        boolean uniquePerson = false;
        boolean reachable = false;
        Map<String, List<Field>> fields = new HashMap<>();
        Map<String, Part> listed = new HashMap<>();
        for (Attribute attribute : model.attributes()) {
            Form form = attribute.form().unwrapped();
            Sense sense = form.isPlural() ? null : senseOf(attribute, senses);
            if (sense == null) {
                continue;
            }
            String notation = sense.notation();
            boolean own = sense.prefix().isEmpty();
            boolean named = notation.equals("@name") || notation.equals("@title");
            name = own
                            && named
                            && form.type() == String.class
                            && (name == null || attribute.label().equalsIgnoreCase("name"))
                    ? attribute
                    : name;
            code = own && code == null && notation.equals("@code") ? attribute : code;
            reachable |= own && notation.equals("@email");
            boolean personal = PERSONAL.contains(notation)
                    || (notation.equals("@name") && sense.ofKind(0).equals("@person"));
            person = personal && (own || person == null) ? sense.prefix() : person;
            uniquePerson |= attribute.rules().isInKey()
                    && (PERSONAL.contains(notation)
                            || (notation.equals("@name")
                                    && (sense.kind() == null || sense.ofKind(0).equals("@person"))));
            Part part = partOf(sense);
            if (part != null) {
                fields.computeIfAbsent(keyOf(sense), any -> new ArrayList<>())
                        .addAll(fields(part, attribute, senses, ruled));
                if (own && Part.named(notation) == null && !notation.equals(Meanings.STATE_OR_STATUS)) {
                    listed.put("", part.level());
                }
            }
        }
        Map<String, Address> addresses = new HashMap<>();
        fields.forEach((prefix, parts) -> addresses.put(prefix, address(parts, listed.get(prefix))));
        return new Portrait(name, code, addresses, person == null ? List.of() : person, uniquePerson, reachable);
    }

    private static @Nullable Sense senseOf(Attribute attribute, Senses senses) {
        return senses.of(attribute.owner(), attribute.ownerName(), Names.words(attribute.label()));
    }

    /** The part of an address that it is. The name and the code of a country are such parts too. */
    static @Nullable Part partOf(Sense sense) {
        return switch (sense.notation()) {
            case "@name", "@title" -> Part.named(sense.ofKind(0));
            case "@code" -> Part.named(sense.ofKind(0) + "-code");
            case Meanings.STATE_OR_STATUS -> Part.STATE;
            default -> Part.named(sense.notation());
        };
    }

    /** What the attributes of one address have in common. */
    static String keyOf(Sense sense) {
        List<String> prefix = sense.prefix();
        boolean ofKind =
                Part.named(sense.notation()) == null && !sense.notation().equals(Meanings.STATE_OR_STATUS);
        return String.join(" ", ofKind && !prefix.isEmpty() ? prefix.subList(0, prefix.size() - 1) : prefix);
    }

    private static List<Field> fields(Part part, Attribute attribute, Senses senses, Predicate<Attribute> ruled) {
        Form form = attribute.form().unwrapped();
        if (!form.isObject()) {
            boolean ours = form.type() == String.class || part.compareTo(Part.LATITUDE) >= 0;
            return List.of(
                    new Field(part, attribute, null, !ours || form.rules().choices() != null || ruled.test(attribute)));
        }
        List<Field> inner = new ArrayList<>();
        boolean leads = !attribute.isRelation() || attribute.rules().isRequired();
        for (Attribute held : form.model().attributes()) {
            Sense sense = held.form().isObject() || held.form().isPlural() || !held.isReadable()
                    ? null
                    : senseOf(held, senses);
            Part said = held.label().equals("value")
                    ? part
                    : sense == null || !sense.prefix().isEmpty() ? null : partOf(sense);
            if (said != null && said.compareTo(Part.STREET) < 0) {
                inner.add(new Field(said, attribute, held, leads));
            }
        }
        return inner;
    }

    private static Address address(List<Field> fields, @Nullable Part listed) {
        // The widest part that is unique by itself, or else the narrowest one of a key.
        boolean alone =
                fields.stream().anyMatch(field -> field.attribute().rules().isUnique());
        Comparator<Field> byNeed = Comparator.comparing(
                        (Field field) -> field.attribute().rules().isUnique())
                .thenComparing(Field::part, alone ? Comparator.<Part>reverseOrder() : Comparator.<Part>naturalOrder());
        Optional<Part> unique = fields.stream()
                .filter(field -> field.inner() == null
                        && !field.leads()
                        && field.part().compareTo(Part.STREET) < 0
                        && field.attribute().rules().isInKey())
                .max(byNeed)
                .map(field -> field.part().level());
        return new Address(List.copyOf(fields), unique.orElse(listed), unique.isPresent());
    }
}
