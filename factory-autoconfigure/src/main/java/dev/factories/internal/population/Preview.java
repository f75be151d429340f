package dev.factories.internal.population;

import dev.factories.internal.Shown;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A population's counts and order, as text. */
final class Preview {
    private Preview() {}

    static String of(Blueprint blueprint) {
        int width = blueprint.members().stream()
                .mapToInt(member -> member.name.length())
                .max()
                .orElse(1);
        StringBuilder text = new StringBuilder(
                String.format(Locale.ROOT, "A population of about %,d rows, in this order:\n", blueprint.total()));
        for (Member member : blueprint.members()) {
            text.append(String.format(
                                    Locale.ROOT,
                                    "  %-" + width + "s %,9d  %s",
                                    member.name,
                                    member.count,
                                    remarks(blueprint, member))
                            .stripTrailing())
                    .append('\n');
        }
        return text.toString();
    }

    static String remarks(Blueprint blueprint, Member member) {
        if (member.problem != null) {
            return "skipped: " + member.problem.replaceAll("\\s+", " ");
        }
        List<String> remarks = new ArrayList<>();
        if (member.exact) {
            remarks.add("exactly");
        }
        if (member.lookUp) {
            remarks.add(
                    member.stored > 0 ? "look-up, has " + Shown.count(member.stored, "row") + " already" : "look-up");
        }
        member.homes.forEach(part -> remarks.add("made with each " + part.holder));
        List<String> targets = member.links.stream()
                .filter(link -> link.role() != Link.Role.CHILDREN
                        && (link.required()
                                || (!link.quiet()
                                        && blueprint.serving(link).findAny().isPresent()))
                        && member.parts.stream().noneMatch(part -> part.link.equals(link))
                        && member.homes.stream().noneMatch(part -> part.holder.serves(link)))
                .map(link -> blueprint.nameOf(link.target()))
                .distinct()
                .toList();
        if (!targets.isEmpty()) {
            remarks.add("refers to " + String.join(", ", targets));
        }
        return String.join("; ", remarks);
    }
}
