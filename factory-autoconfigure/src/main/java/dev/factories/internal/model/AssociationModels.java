package dev.factories.internal.model;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.library.Aggregates;
import dev.factories.internal.reflection.Creator;
import dev.factories.internal.reflection.Member;
import java.util.List;
import java.util.function.BiFunction;
import org.springframework.core.ResolvableType;

/** Models an association as an embedded object with one relation, so that it works wherever such an object does. */
final class AssociationModels {
    private AssociationModels() {}

    /** Whether the type is an association that says what it refers to. */
    static boolean includes(ResolvableType type) {
        return Aggregates.isAssociation(type.toClass())
                && !type.getGeneric(0).toClass().isInterface()
                && type.getGeneric(0).toClass() != Object.class;
    }

    static TypeModel of(ResolvableType type, Rules own, BiFunction<ResolvableType, Rules, Form> forms) {
        Class<?> raw = type.toClass();
        Rules rules = new Rules().require();
        if (own.isInKey()) {
            rules.inKey(own.isUnique());
        }
        Member member = new Member(List.of(Aggregates.TARGET), type.getGeneric(0), null, null, null);
        List<Attribute> target = List.of(new Attribute(raw, 0, member, forms.apply(member.type(), rules), null, true));
        Aggregates aggregates = new Aggregates(raw);
        Creator creator = new Creator(
                List.of(member),
                arguments -> aggregates.to(requireNonNull(arguments[0], "Its aggregate does not exist yet")));
        return new TypeModel(raw, raw.getSimpleName(), target, target, creator, List.of(), null, false, null);
    }

    /** Whether a foreign key lies behind an association, which brings its own relation. That is then required if the key is. */
    static boolean takesOver(List<Attribute> attributes, MappedAttribute key) {
        List<Attribute> holders = attributes.stream()
                .filter(attribute -> attribute.form().isAssociation()
                        && requireNonNull(key.association()).keyCopies().stream()
                                .anyMatch(copy -> copy.to().equals(attribute.name())))
                .toList();
        holders.forEach(holder -> holder.rules().and(key.rules()));
        return !holders.isEmpty();
    }
}
