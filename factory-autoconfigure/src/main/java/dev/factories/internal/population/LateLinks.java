package dev.factories.internal.population;

import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.numbering.Dice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Closes optional loops once a wave has both ends: a department gets a manager from among its own employees. */
final class LateLinks {
    private static final Log log = LogFactory.getLog("dev.factories.insert");

    private final Workshop workshop;
    private final Pools pools;
    private final Setbacks setbacks;
    private final Map<Member, List<Link>> links = new LinkedHashMap<>();
    private final Map<Member, List<Row>> waiting = new HashMap<>();

    LateLinks(Workshop workshop, Blueprint blueprint, Pools pools, Setbacks setbacks) {
        this.workshop = workshop;
        this.pools = pools;
        this.setbacks = setbacks;
        List<Member> members = blueprint.members();
        for (Member member : members) {
            List<Link> late = member.links.stream()
                    .filter(link -> link.isParent()
                            && !link.required()
                            && !link.quiet()
                            && !member.serves(link)
                            && Links.of(member.model()).own().contains(link)
                            && isChangeable(link.attribute())
                            && member.parts.stream().noneMatch(part -> part.link.equals(link))
                            && blueprint
                                    .serving(link)
                                    .anyMatch(other -> members.indexOf(other) > members.indexOf(member)))
                    .toList();
            if (!late.isEmpty() && member.factory == null) {
                links.put(member, late);
            }
        }
    }

    private static boolean isChangeable(Attribute relation) {
        return relation.is(Flag.FOREIGN_KEY) || (relation.isWritable() && !relation.is(Flag.FIXED));
    }

    void add(List<Row> rows) {
        links.keySet()
                .forEach(member -> rows.stream()
                        .filter(row -> row.type == member.type)
                        .forEach(waiting.computeIfAbsent(member, any -> new ArrayList<>())::add));
    }

    void close() {
        links.forEach((member, late) -> late.stream()
                .filter(link -> !setbacks.unlinkable.contains(link.attribute().toString()))
                .forEach(link -> close(member, link)));
        waiting.clear();
    }

    private void close(Member member, Link link) {
        List<Object> owners = new ArrayList<>();
        List<Object> targets = new ArrayList<>();
        for (Row row : waiting.getOrDefault(member, List.of())) {
            List<Row> own = pools.of(link).below(row.kind, row);
            if (!own.isEmpty() && isUnset(link.attribute(), row.object)) {
                owners.add(row.object);
                targets.add(own.get(Math.floorMod(
                                Dice.mix(owners.size(), link.attribute().slot()), own.size()))
                        .object);
            }
        }
        Guard guard = new Guard(workshop, setbacks);
        if (!owners.isEmpty()) {
            guard.run(member.type, () -> workshop.linking().link(link.name(), owners, targets))
                    .ifPresent(refusal -> {
                        setbacks.unlinkable.add(link.attribute().toString());
                        log.warn("The population leaves " + link.attribute() + " empty. "
                                + refusal.failure().getMessage());
                        guard.goOn(member, refusal);
                    });
        }
    }

    private static boolean isUnset(Attribute relation, Object object) {
        return object instanceof TableRow row
                ? row.parent(relation.name()) == null
                : Wrapper.open(relation.read(object)) == null;
    }
}
