package dev.factories.internal.population;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** How much a population asks of a type. When a chunk is refused, it tries again with less. */
enum Effort {
    ALL(true, true, true),
    NO_PARTS(true, true, false),
    PLAIN_VALUES(false, true, true),
    NO_OPTIONAL_RELATIONS(true, false, false),
    PLAIN(false, false, false),
    /** As {@code create} would, with parents of its own. */
    ALONE(false, false, false);

    final boolean varied;
    final boolean optional;
    final boolean parts;

    Effort(boolean varied, boolean optional, boolean parts) {
        this.varied = varied;
        this.optional = optional;
        this.parts = parts;
    }

    /** The next that makes a difference to the member. */
    Optional<Effort> less(Member member, Predicate<Link> mayMake) {
        boolean hasOptional =
                member.links.stream().anyMatch(link -> !link.required() && link.role() != Link.Role.CHILDREN);
        List<Link> required = member.links.stream().filter(Link::required).toList();
        return Stream.of(values())
                .filter(next -> next.compareTo(this) > 0)
                .filter(next -> switch (next) {
                    case ALL, PLAIN_VALUES -> true;
                    case NO_PARTS -> member.hasParts();
                    case NO_OPTIONAL_RELATIONS -> hasOptional;
                    case PLAIN -> hasOptional || member.hasParts();
                    case ALONE -> !required.isEmpty() && required.stream().allMatch(mayMake);
                })
                .findFirst();
    }

    String words() {
        return switch (this) {
            case ALL -> "as planned";
            case NO_PARTS -> "without children";
            case PLAIN_VALUES -> "without varied values";
            case NO_OPTIONAL_RELATIONS -> "without optional relations";
            case PLAIN -> "without varied values or optional relations";
            case ALONE -> "without varied values, and with parents of their own";
        };
    }
}
