package dev.factories.internal.population;

import dev.factories.Population;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.TypeModel;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How far a population has come, by member. */
final class Standing {
    private final Blueprint blueprint;
    private final Pools pools;
    private final Map<String, Long> created = new HashMap<>();
    private final Map<Member, String> skipped = new HashMap<>();
    private final Map<Member.Part, Tally> tallies = new HashMap<>();
    private final Map<Attribute, Member.Part> parts = new HashMap<>();
    private final Map<TypeModel, List<Link>> needs = new HashMap<>();
    private final Map<Class<?>, Integer> depths = new HashMap<>();

    Standing(Blueprint blueprint, Pools pools) {
        this.blueprint = blueprint;
        this.pools = pools;
        for (Member member : blueprint.members()) {
            member.parts.forEach(part -> parts.putIfAbsent(part.link.attribute(), part));
            if (member.problem != null) {
                skipped.put(member, member.problem);
            } else {
                depths.merge(Links.kindOf(member.model()), member.depth, Math::max);
            }
        }
    }

    long made(Member member) {
        return created.getOrDefault(member.name, 0L);
    }

    /** Adds a chunk's rows. The roots of a named factory count for that, rather than for their type. */
    void add(Member member, int roots, Map<Class<?>, Long> rows) {
        rows.forEach((type, count) -> created.merge(blueprint.nameOf(type), count, Long::sum));
        if (member.factory != null) {
            created.merge(blueprint.nameOf(member.type), (long) -roots, Long::sum);
            created.merge(member.name, (long) roots, Long::sum);
        }
    }

    /** The rows so far, where they were planned. */
    long done() {
        return blueprint.members().stream()
                .mapToLong(member -> Math.min(member.count, made(member)))
                .sum();
    }

    void skip(Member member, String reason) {
        skipped.put(member, reason);
    }

    boolean isSkipped(Member member) {
        return skipped.containsKey(member);
    }

    /** A relation that the member requires, and has no row for, nor will have. */
    Optional<Link> lacking(Member member) {
        return member.links.stream()
                .filter(link -> link.required()
                        && !member.serves(link)
                        && blueprint.serving(link).allMatch(other -> isSkipped(other) || other.count == 0)
                        && (link.role() == Link.Role.CHILDREN
                                || pools.of(link).size() == 0
                                || (Matching.writesParent(link)
                                        && !pools.of(link).hasNewRows())))
                .findFirst();
    }

    /** Whether inference may make rows for the link beyond the plan. */
    boolean mayMake(Link link) {
        return blueprint.serving(link).anyMatch(member -> !member.exact && !isSkipped(member));
    }

    Member.@Nullable Part partFor(Link link) {
        return parts.get(link.attribute());
    }

    boolean canMake(Member.Part part) {
        return part.count > 0 && !isSkipped(part.child);
    }

    Tally tally(Member.Part part) {
        return tallies.getOrDefault(part, Tally.NONE);
    }

    void setTally(Member.Part part, Tally tally) {
        tallies.put(part, tally);
    }

    /** In the order of picking: a room comes before its hotel, which then follows from it. */
    List<Link> parentLinks(TypeModel model) {
        return Links.of(model).own().stream()
                .filter(link -> link.isParent() && partFor(link) == null)
                .sorted(Comparator.<Link, Boolean>comparing(link -> link.kind() == Links.kindOf(model))
                        .thenComparing(Link::reach)
                        .thenComparing(link -> !link.required())
                        .thenComparing(link -> -depths.getOrDefault(link.kind(), 0)))
                .toList();
    }

    /** The parents that an object's children must have, besides the object. */
    List<Link> neededByParts(TypeModel model) {
        return needs.computeIfAbsent(
                model,
                any -> Links.of(model).own().stream()
                        .flatMap(link -> Stream.ofNullable(partFor(link)))
                        .filter(this::canMake)
                        .flatMap(part -> part.child.links.stream()
                                .filter(link -> link.isParent()
                                        && link.required()
                                        && !part.holder.serves(link)
                                        && partFor(link) == null
                                        && pools.of(link).size() > 0))
                        .toList());
    }

    Population.Result result() {
        Map<String, Long> counts = new LinkedHashMap<>();
        Map<String, String> reasons = new LinkedHashMap<>();
        for (Member member : blueprint.members()) {
            long made = made(member);
            counts.put(member.name, made);
            String reason = skipped.get(member);
            if (reason != null && (made < member.count || made == 0)) {
                reasons.put(
                        member.name,
                        made == 0 ? reason : "Only " + made + " of " + member.count + " were made. " + reason);
            } else if (member.exact && made != member.count) {
                reasons.put(
                        member.name,
                        made + " were made, not " + member.count
                                + (made > member.count
                                        ? ", because the definitions or the rules of other types make them too."
                                        : ", because there are too few parents for more."));
            }
        }
        new TreeMap<>(created).forEach(counts::putIfAbsent);
        counts.values().removeIf(count -> count == 0);
        return new Population.Result(counts, reasons);
    }
}
