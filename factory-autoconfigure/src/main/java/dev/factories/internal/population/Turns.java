package dev.factories.internal.population;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Mode;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.internal.store.Streak;
import dev.factories.spi.FailureKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Writes the rows of one member, chunk by chunk, and asks for less where the rows are refused. */
final class Turns {
    private static final Log log = LogFactory.getLog("dev.factories.insert");

    /** The first chunk is one row, so that a type which cannot be made costs little. */
    private static final int GROWTH = 8;

    /** A row can refer only to those of earlier chunks. */
    private static final int GROWTH_OF_A_TREE = 2;

    private final Workshop workshop;
    private final Member member;
    private final Standing standing;
    private final Pools pools;
    private final Setbacks setbacks;
    private final Guard guard;
    private final Streak streak = new Streak();
    private long roots;
    private long rows;
    private long chunk = 1;
    private boolean scarce;

    Turns(Workshop workshop, Member member, Standing standing, Pools pools, Setbacks setbacks) {
        this.workshop = workshop;
        this.member = member;
        this.standing = standing;
        this.pools = pools;
        this.setbacks = setbacks;
        this.guard = new Guard(workshop, setbacks);
    }

    /** Brings the member up to this many rows, or as near as it can. */
    void fill(long target, Consumer<List<Row>> written) {
        long reachable = target;
        while (!standing.isSkipped(member) && standing.made(member) < reachable) {
            Setbacks.Stop stop = setbacks.stops.get(member.name);
            long left = Math.min(reachable, stop == null ? reachable : stop.rows()) - standing.made(member);
            if (stop != null && left <= 0) {
                standing.skip(member, stop.reason());
                return;
            }
            int count = (int) Math.min(chunk, left);
            Choosing choosing = new Choosing(standing, pools, effort(), standing.made(member) > 0 || !mayMakeParents());
            List<Row> saved = new ArrayList<>();
            Guard.Refusal refusal =
                    guard.run(member.type, () -> write(choosing, count, saved)).orElse(null);
            if (refusal == null) {
                written.accept(saved);
            } else if (choosing.room().isPresent() && !refusal.spoilt()) {
                reachable = standing.made(member) + choosing.room().getAsInt();
                if (reachable == 0) {
                    standing.skip(
                            member,
                            "No rows of the types that it requires fit together, or all their combinations are taken.");
                }
            } else {
                askForLess(refusal, count);
                guard.goOn(member, refusal);
            }
        }
    }

    private Effort effort() {
        return setbacks.efforts.getOrDefault(member.name, Effort.ALL);
    }

    private boolean mayMakeParents() {
        return member.links.stream().filter(Link::required).allMatch(standing::mayMake);
    }

    private void write(Choosing choosing, int count, List<Row> saved) {
        AtomicReference<Attempt> attempt = new AtomicReference<>();
        Map<Class<?>, Long> made = workshop.inserting()
                .chunk(
                        effort().varied ? member.variedPlan() : member.plan(),
                        new Mode.Insert(roots, streak, choosing),
                        count,
                        attempt::set);
        standing.add(member, count, made);
        saved.addAll(choosing.settle(requireNonNull(attempt.get())));
        roots += count;
        rows += Math.max(count, requireNonNull(attempt.get()).nodes().size());
        int growth = scarce
                ? 1
                : member.links.stream().anyMatch(link -> link.role() != Link.Role.CHILDREN && member.serves(link))
                        ? GROWTH_OF_A_TREE
                        : GROWTH;
        chunk = Math.max(1, Math.min(chunk * growth, workshop.inserting().objectsPerChunk() * roots / rows));
    }

    private void askForLess(Guard.Refusal refusal, int count) {
        String reason = String.valueOf(refusal.failure().getMessage());
        boolean usedUp = refusal.failure().getKind() == FailureKind.CONFLICT
                && !refusal.spoilt()
                && StoreRefusal.of(refusal.failure()) == StoreRefusal.OTHER;
        if (usedUp && count > 1) {
            chunk = Math.max(1, count / 4);
            scarce = true;
            return;
        }
        Optional<Effort> less =
                usedUp && standing.made(member) > 0 ? Optional.empty() : effort().less(member, standing::mayMake);
        if (less.isPresent()) {
            log.debug("The population tries " + member + " " + less.get().words() + ", after: " + reason);
            setbacks.efforts.put(member.name, less.get());
            setbacks.firstRefusals.putIfAbsent(member.name, reason);
        } else {
            setbacks.stops.put(member.name, new Setbacks.Stop(standing.made(member), reason));
        }
    }

    /** Says in the log if its rows are not all that they should be. */
    void report() {
        if (effort() != Effort.ALL && standing.made(member) > 0) {
            log.warn("The population made rows of " + member + " " + effort().words()
                    + ", because others were refused. " + setbacks.firstRefusals.get(member.name));
        }
    }
}
