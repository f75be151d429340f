package dev.factories.internal.population;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.numbering.Shard;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Decides how many rows each member gets. */
final class Sizes {
    private static final int HANDFUL = 6;
    private static final int CHILDREN_EACH = 3;

    /** However deep a model is, no type gets more than this many times the rows of its main type. */
    private static final int MOST_TIMES = 9;

    private final List<Member> members;
    private final long size;

    /** The rows of the main type that each descends from. */
    private final Map<Member, Long> scales = new HashMap<>();

    /** The members are in order. */
    Sizes(List<Member> members, long size) {
        this.members = members;
        this.size = size;
    }

    void decide(Shard shard) {
        members.forEach(this::suggest);
        for (int i = members.size() - 1; i >= 0; i--) {
            makeRoom(members.get(i));
        }
        members.stream()
                .filter(member -> member.problem == null && !member.exact)
                .forEach(this::limit);
        for (Member member : members) {
            long share =
                    member.lookUp && !member.exact && shard.index() == 0 ? member.count : shard.share(member.count);
            member.count = member.problem != null ? 0 : member.exact || member.count == 0 ? share : Math.max(1, share);
        }
        members.forEach(Sizes::divideAmongHolders);
    }

    private void suggest(Member member) {
        long scale = 0;
        long most = 0;
        for (Member.Part part : member.homes) {
            most += part.holder.count
                    * (part.link.isParent()
                            ? 1
                            : Math.max(
                                    CHILDREN_EACH, part.link.attribute().rules().minSize()));
            scale = Math.max(scale, part.holder.lookUp ? size : scales.getOrDefault(part.holder, size));
        }
        for (Link link : member.links) {
            List<Member> above = descendsThrough(member, link)
                    ? serving(link)
                            .filter(other -> scales.containsKey(other) && !other.lookUp)
                            .toList()
                    : List.of();
            long parents = above.stream().mapToLong(other -> other.count).sum();
            most = member.homes.isEmpty()
                    ? Math.max(most, parents * (Links.of(member.model()).isUnique(link) ? 1 : CHILDREN_EACH))
                    : most;
            scale = Math.max(
                    scale,
                    above.stream()
                            .mapToLong(other -> requireNonNull(scales.get(other)))
                            .sum());
        }
        if (!member.exact && member.problem == null) {
            long usual = most == 0 && member.homes.isEmpty()
                    ? size
                    : member.homes.isEmpty() ? Math.min(most, MOST_TIMES * scale) : most;
            long siblings = members.stream()
                    .filter(other -> other.problem == null
                            && (other.factory == null || other.equals(member))
                            && Links.kindOf(other.model()) == Links.kindOf(member.model()))
                    .count();
            member.count = member.lookUp
                    ? (member.stored > 0 ? 0 : Math.min(size, HANDFUL))
                    : (usual + siblings - 1) / siblings;
        }
        scales.put(member, member.exact ? Math.max(member.count, scale) : scale == 0 ? member.count : scale);
    }

    /** Whoever wrote a row is not what it belongs to, unless it cannot do without. */
    private static boolean descendsThrough(Member member, Link link) {
        return link.isParent()
                && !member.serves(link)
                && (link.required()
                        ? !link.name().matches("(?i).*by(_?id)?")
                        : link.reach() != Link.Reach.ACTOR && !link.quiet());
    }

    /** Gives what it requires enough rows. */
    private void makeRoom(Member member) {
        if (member.count == 0 || member.problem != null) {
            return;
        }
        member.links.stream()
                .filter(link -> link.required() && rows(link) == 0)
                .flatMap(link -> adjustable(link).limit(1))
                .forEach(other -> other.count = 1);
        member.homes.stream()
                .map(part -> part.holder)
                .filter(holder -> !holder.exact && holder.count == 0)
                .forEach(holder -> holder.count = 1);
        for (List<Link> key : member.exact ? keysOf(member) : List.<List<Link>>of()) {
            double lacking = member.count / Math.max(1, room(key));
            key.stream()
                    .flatMap(this::adjustable)
                    .max(Comparator.comparingLong(other -> other.count))
                    .filter(any -> lacking > 1)
                    .ifPresent(other -> other.count = (long) Math.ceil(Math.max(1, other.count) * lacking - 1e-6));
        }
    }

    private void limit(Member member) {
        keysOf(member).forEach(key -> member.count = (long) Math.min((double) member.count, Math.max(1, room(key))));
    }

    private static List<List<Link>> keysOf(Member member) {
        return Links.of(member.model()).keys().stream()
                .filter(key -> key.stream()
                        .allMatch(link -> link.required()
                                && member.links.contains(link)
                                && member.parts.stream().noneMatch(part -> part.link.equals(link))))
                .toList();
    }

    /** How many rows fit under a key. Taking every combination would look made up. */
    private double room(List<Link> key) {
        return key.stream()
                .mapToDouble(link -> key.size() == 1 && planned(link) > 0 ? planned(link) : rows(link))
                .reduce(key.size() == 1 ? 1 : 0.5, (a, b) -> a * b);
    }

    private long planned(Link link) {
        return serving(link).mapToLong(member -> member.count).sum();
    }

    /** Those that are no members have some, or the type is skipped. */
    private long rows(Link link) {
        return serving(link).findAny().isEmpty()
                ? size
                : planned(link)
                        + serving(link).mapToLong(member -> member.stored).max().orElse(0);
    }

    private Stream<Member> serving(Link link) {
        return members.stream().filter(member -> member.serves(link));
    }

    private Stream<Member> adjustable(Link link) {
        return serving(link)
                .filter(member -> !member.exact && member.problem == null && !(member.lookUp && member.stored > 0));
    }

    private static void divideAmongHolders(Member member) {
        long holders =
                member.homes.stream().mapToLong(part -> part.holder.count).sum();
        long left = member.count;
        for (Member.Part part : member.homes) {
            part.count = part.link.isParent()
                    ? Math.min(left, part.holder.count)
                    : holders == 0 ? 0 : Math.round((double) left * part.holder.count / holders);
            left -= part.count;
            holders -= part.holder.count;
        }
    }
}
