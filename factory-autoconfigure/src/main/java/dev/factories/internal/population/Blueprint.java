package dev.factories.internal.population;

import java.util.List;
import java.util.stream.Stream;

/** What a population is going to make: its members in order, each with its count. It reads the store, and writes nothing. */
final class Blueprint {
    private final Census census;
    private final List<Member> members;

    Blueprint(Workshop workshop, Wishes wishes) {
        this.census = new Census(workshop, wishes);
        this.members = new Ordering(census.members()).ordered();
        LookUps.mark(members, workshop.definitions().get());
        for (Member member : members) {
            member.links.stream()
                    .filter(link -> member.problem == null && isLacking(workshop, member, link))
                    .findFirst()
                    .ifPresent(link -> member.problem = lacking(link));
        }
        new Sizes(members, wishes.size()).decide(workshop.shard());
    }

    private boolean isLacking(Workshop workshop, Member member, Link link) {
        return link.required()
                && !member.serves(link)
                && serving(link).noneMatch(other -> other.problem == null && !(other.exact && other.count == 0))
                && (link.role() == Link.Role.CHILDREN || !StoredParents.exist(workshop.access(), link));
    }

    /** The reason for skipping a type that has no row to refer to. */
    String lacking(Link link) {
        return link.attribute() + " requires " + nameOf(link.target()) + ", which "
                + (serving(link).findAny().isEmpty()
                        ? "is left out"
                        : serving(link).anyMatch(other -> other.exact && other.count == 0)
                                ? "is to get none"
                                : "was skipped")
                + " and has no rows to refer to.";
    }

    List<Member> members() {
        return members;
    }

    Stream<Member> serving(Link link) {
        return members.stream().filter(member -> member.serves(link));
    }

    long total() {
        return members.stream().mapToLong(member -> member.count).sum();
    }

    String nameOf(Class<?> type) {
        return census.nameOf(type);
    }
}
