package dev.factories.internal.population;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.recipe.Definitions;
import java.util.List;

/** Tells the types that others only look up, such as countries and statuses. */
final class LookUps {
    private LookUps() {}

    /** The members are in order, so that a look-up type may refer to another. */
    static void mark(List<Member> members, Definitions definitions) {
        for (Member member : members) {
            member.lookUp = member.problem == null
                    && member.homes.isEmpty()
                    && (definitions.isReferenceData(member.type)
                            || (isNamed(member) && isReferredTo(member, members) && standsAlone(member, members)));
        }
    }

    private static boolean isNamed(Member member) {
        List<String> values = member.model().attributes().stream()
                .filter(attribute -> attribute.isMapped()
                        && !attribute.leadsToEntities()
                        && !attribute.isFilledOnSave()
                        && !attribute.is(Flag.STAMPED)
                        && (!attribute.is(Flag.ID) || Terms.LOOK_UP_NAMES.ends(attribute.label())))
                .map(Attribute::label)
                .toList();
        String type = Links.nameOf(member.model());
        boolean named = values.stream().anyMatch(Terms.LOOK_UP_NAMES::ends);
        // What has a title and no more is a book or a post.
        boolean titled =
                values.stream().filter(Terms.LOOK_UP_NAMES::ends).allMatch(name -> name.matches("(?i)title|slug"));
        return Terms.LOOK_UP_TYPES.ends(type)
                ? named || values.size() <= 2
                : named
                        && !titled
                        && !Terms.PEOPLE.ends(type)
                        && values.stream()
                                .allMatch(name -> Terms.LOOK_UP_EXTRAS.ends(name)
                                        && !name.matches("(?i)(first|last|full|user|sur)_?name"));
    }

    private static boolean isReferredTo(Member member, List<Member> members) {
        return Terms.LOOK_UP_TYPES.ends(Links.nameOf(member.model()))
                || members.stream()
                        .filter(other -> other.type != member.type)
                        .anyMatch(other -> other.links.stream()
                                .anyMatch(link -> link.role() != Link.Role.CHILDREN && member.serves(link)));
    }

    /** A room with nothing but a name is still its hotel's child. */
    private static boolean standsAlone(Member member, List<Member> members) {
        boolean ofAKind = Terms.LOOK_UP_TYPES.ends(Links.nameOf(member.model()));
        return member.parts.isEmpty()
                && member.links.stream()
                        .filter(link -> link.isParent() && link.reach() != Link.Reach.ACTOR && !member.serves(link))
                        .allMatch(link -> ofAKind
                                && (!link.required()
                                        || members.stream()
                                                .filter(other -> other.serves(link))
                                                .allMatch(other -> other.lookUp)));
    }
}
