package dev.factories.internal.population;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.model.Attribute;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Puts each member after those that it refers to, and decides which are made within others. Where relations form a loop, the
 * one that matters least gives way.
 */
final class Ordering {
    private final List<Member> members;
    private final Map<Member, Set<Member>> after = new HashMap<>();
    private final Map<Class<?>, List<Member>> serving = new HashMap<>();

    Ordering(List<Member> members) {
        this.members = members;
        members.forEach(member -> after.put(member, new LinkedHashSet<>()));
    }

    List<Member> ordered() {
        follow(link -> link.required() && link.role() != Link.Role.CHILDREN);
        members.forEach(member -> followBrought(member, member, new HashSet<>()));
        members.forEach(member -> member.links.forEach(link -> nest(member, link)));
        follow(link -> link.isParent()
                && link.reach() == Link.Reach.WHOLE
                && (link.attribute().hasInverse() && isPlural(link.back())));
        follow(link -> link.isParent()
                && link.reach() == Link.Reach.WHOLE
                && Terms.namesType(link.name(), link.target().getSimpleName()));
        follow(link -> link.role() != Link.Role.CHILDREN && !link.quiet());
        Set<Member> ordered = new LinkedHashSet<>();
        members.forEach(member -> visit(member, ordered));
        return List.copyOf(ordered);
    }

    private static boolean isPlural(@Nullable Attribute attribute) {
        return attribute != null && attribute.form().isPlural();
    }

    private void visit(Member member, Set<Member> ordered) {
        if (!ordered.contains(member)) {
            for (Member earlier : after(member)) {
                visit(earlier, ordered);
                member.depth = Math.max(member.depth, earlier.depth + 1);
            }
            ordered.add(member);
        }
    }

    private void follow(Predicate<Link> chosen) {
        for (Member member : members) {
            member.links.stream()
                    .filter(link -> chosen.test(link) && !isPart(member, link))
                    .flatMap(link -> serving(link).stream())
                    .forEach(target -> putAfter(member, target));
        }
    }

    private void followBrought(Member root, Member maker, Set<Member> seen) {
        for (Member brought : members) {
            if (maker.brings.stream().anyMatch(type -> type.isAssignableFrom(brought.type)) && seen.add(brought)) {
                brought.links.stream()
                        .filter(link -> link.role() != Link.Role.CHILDREN && !link.quiet())
                        .flatMap(link -> serving(link).stream())
                        .forEach(target -> putAfter(root, target));
                followBrought(root, brought, seen);
            }
        }
    }

    /** A part is made with its holder, so that has to wait for the same. */
    private void putAfter(Member member, Member earlier) {
        if (!reaches(earlier, member, new HashSet<>())) {
            after(member).add(earlier);
            member.homes.forEach(part -> putAfter(part.holder, earlier));
        }
    }

    private static boolean isPart(Member member, Link link) {
        return member.parts.stream().anyMatch(part -> part.link.equals(link));
    }

    private void nest(Member holder, Link link) {
        if (link.role() == Link.Role.SHARED || Links.of(holder.model()).of(link.attribute()) == null) {
            return;
        }
        Member child = serving(link).stream()
                .filter(member ->
                        member.factory == null && member.problem == null && member.type == typeMadeFor(holder, link))
                .findFirst()
                .orElse(null);
        if (child == null || link.kind() == Links.kindOf(holder.model()) || !belongsWithin(holder, link, child)) {
            return;
        }
        boolean wasBefore = after(holder).remove(child);
        List<Member> needs =
                after(child).stream().filter(other -> !other.equals(holder)).toList();
        boolean loops = reaches(holder, child, new HashSet<>())
                || needs.stream().anyMatch(other -> reaches(other, holder, new HashSet<>()));
        if (loops && !link.writesChildren()) {
            if (wasBefore) {
                after(holder).add(child);
            }
            return;
        } else if (reaches(holder, child, new HashSet<>())) {
            return;
        }
        needs.forEach(other -> putAfter(holder, other));
        after(child).add(holder);
        Member.Part part = new Member.Part(holder, link, child);
        holder.parts.add(part);
        child.homes.add(part);
    }

    private static Class<?> typeMadeFor(Member holder, Link link) {
        return holder.plan()
                .planFor(link.attribute().form().innermost().model())
                .model()
                .type();
    }

    private static boolean belongsWithin(Member holder, Link link, Member child) {

        if (link.isParent()) {
            return Links.of(holder.model()).isUnique(link) && link.ownsItsRow() && !child.exact;
        }
        Attribute back = link.back();
        boolean single = back != null
                && Links.of(child.model()).keys().stream()
                        .anyMatch(
                                key -> key.size() == 1 && key.get(0).attribute().equals(back));
        boolean settled = back != null && !Census.isOpen(child.plan(), back);
        return link.writesChildren()
                || link.required()
                || (holder.hasAsLines(child) && back != null && !single && !settled && child.homes.isEmpty());
    }

    private List<Member> serving(Link link) {
        return serving.computeIfAbsent(
                link.target(),
                any -> members.stream().filter(member -> member.serves(link)).toList());
    }

    private Set<Member> after(Member member) {
        return requireNonNull(after.get(member));
    }

    private boolean reaches(Member from, Member to, Set<Member> seen) {
        return from.equals(to) || (seen.add(from) && after(from).stream().anyMatch(next -> reaches(next, to, seen)));
    }
}
