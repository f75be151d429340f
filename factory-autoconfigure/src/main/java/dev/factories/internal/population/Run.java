package dev.factories.internal.population;

import dev.factories.Population;
import dev.factories.Progress;
import dev.factories.internal.lifecycle.ProgressReports;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * Writes a population in waves. Each wave makes a slice of every type, parents first, and children go to the latest parents.
 * So memory does not grow with the size, and no row that was written is read again.
 */
final class Run {
    private static final Log log = LogFactory.getLog("dev.factories.insert");

    /** A wave has this share of the objects that one call may hold. */
    private static final int WAVES_PER_CALL = 5;

    private static final int MOST_KEPT_OF_A_TYPE = 1_000;
    private static final int LEAST_KEPT_OF_A_TYPE = 50;

    private final Workshop workshop;
    private final Blueprint blueprint;
    private final int rowsPerWave;
    private final int kept;
    private final Pools pools;
    private final Standing standing;
    private final LateLinks late;
    private final ProgressReports reports;
    private final Map<Member, Turns> turns = new LinkedHashMap<>();

    Run(Workshop workshop, Blueprint blueprint, Consumer<Progress> listener) {
        this.workshop = workshop;
        this.blueprint = blueprint;
        this.rowsPerWave = Math.max(1, workshop.inserting().settings().maxObjects() / WAVES_PER_CALL);
        this.kept = Math.max(
                LEAST_KEPT_OF_A_TYPE,
                Math.min(
                        MOST_KEPT_OF_A_TYPE,
                        rowsPerWave / Math.max(1, blueprint.members().size())));
        this.pools = new Pools(workshop.access(), kept);
        this.standing = new Standing(blueprint, pools);
        this.reports = new ProgressReports("rows of a population", listener);
        Setbacks setbacks = workshop.transactions().lessons(Setbacks.class).orElseGet(Setbacks::new);
        this.late = new LateLinks(workshop, blueprint, pools, setbacks);
        blueprint
                .members()
                .forEach(member -> turns.put(member, new Turns(workshop, member, standing, pools, setbacks)));
    }

    Population.Result result() {
        // The pools are opened first, so that they can tell the rows that were there from ours.
        blueprint.members().stream()
                .filter(member -> member.count > 0)
                .flatMap(member -> member.links.stream())
                .filter(link -> link.role() != Link.Role.CHILDREN)
                .forEach(pools::of);
        long waves = Math.max(1, (blueprint.total() + rowsPerWave - 1) / rowsPerWave);
        for (long wave = 1; wave <= waves; wave++) {
            long current = wave;
            workshop.inserting().revising(() -> wave(current, waves));
        }
        if (standing.done() < blueprint.total()) {
            reports.tell(standing.done(), standing.done());
        }
        turns.values().forEach(Turns::report);
        Population.Result result = standing.result();
        result.skipped()
                .forEach((name, reason) -> log.warn("The population "
                        + (result.created().containsKey(name) ? "did not go to plan for " : "skipped ") + name + ". "
                        + reason));
        return result;
    }

    private void wave(long wave, long waves) {
        turns.forEach((member, own) -> {
            for (Member.Part part : member.parts) {
                standing.lacking(part.child)
                        .filter(link -> !member.serves(link))
                        .ifPresent(link -> standing.skip(part.child, blueprint.lacking(link)));
            }
            long target = target(member, wave, waves);
            if (standing.made(member) < target && !standing.isSkipped(member)) {
                standing.lacking(member).ifPresent(link -> standing.skip(member, blueprint.lacking(link)));
                own.fill(target, rows -> {
                    late.add(rows);
                    reports.tell(standing.done(), blueprint.total());
                });
            }
        });
        late.close();
        pools.endWave();
        if (wave < waves) {
            workshop.transactions().lighten();
        }
    }

    /** How many rows the member is to have by the end of a wave. The first brings enough to choose parents from. */
    private long target(Member member, long wave, long waves) {
        if (!member.homes.isEmpty()
                && standing.made(member) > 0
                && !(member.exact
                        && wave == waves
                        && member.homes.stream().noneMatch(part -> part.link.writesChildren()))) {
            return 0;
        }
        long first = Math.min(member.count, kept);
        return wave == waves
                ? member.count
                : Math.min(first + (long) ((double) (member.count - first) * (wave - 1) / (waves - 1)), (long)
                        Math.ceil(member.count * shareOfKeyedParents(member)));
    }

    /** Under a unique key a member must not run ahead of its parents, or it would use up their last combinations. */
    private double shareOfKeyedParents(Member member) {
        return member.problem != null
                ? 1
                : Links.of(member.model()).keys().stream()
                        .flatMap(List::stream)
                        .flatMap(blueprint::serving)
                        .filter(parent -> standing.made(parent) > 0 && parent.count > 0 && !parent.equals(member))
                        .mapToDouble(parent -> (double) standing.made(parent) / parent.count)
                        .min()
                        .orElse(1);
    }
}
