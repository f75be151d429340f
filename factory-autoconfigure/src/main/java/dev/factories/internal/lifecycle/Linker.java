package dev.factories.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.assembly.Additions;
import dev.factories.internal.assembly.KeyCopies;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.FailurePlaces;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.journal.Journals;
import dev.factories.internal.model.Association;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.PlanCompiler;
import dev.factories.internal.plan.RelationMatch;
import dev.factories.internal.rows.Paths;
import dev.factories.internal.rows.RowAccess;
import dev.factories.internal.rows.RowEquality;
import dev.factories.internal.store.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Links objects that exist already, in memory and, where they are saved, in the store. */
public final class Linker {
    private final Attempt attempt;
    private final Journal journal;
    private final Set<Store> written = new LinkedHashSet<>();
    private final List<Runnable> afterFlush = new ArrayList<>();

    /** Starts linkers. */
    public record Starter(Attempts attempts, RowAccess access, Journals journals) {

        /** Links each object or list to the next, all or none. */
        public void chain(PlanCompiler plans, @Nullable String relation, Object... steps) {
            List<List<Object>> lists = Arrays.stream(steps)
                    .map(step -> Containers.flatten("link", step))
                    .toList();
            Object any = lists.stream().flatMap(List::stream).findFirst().orElse(null);
            if (lists.size() < 2) {
                throw Failure.input("link(...) takes at least two objects or lists, but got " + lists.size() + ".");
            } else if (any != null) {
                Plan plan = plans.planOf(any);
                try {
                    access.within(plan.model().type(), rows -> {
                        new Linker(attempts.search(plan, rows), journals.current()).linkAll(relation, lists);
                        return rows;
                    });
                } catch (RuntimeException thrown) {
                    throw FailurePlaces.storing("Cannot link " + plan, thrown, true);
                }
            }
        }
    }

    /** The attempt draws the keys that a map needs. */
    private Linker(Attempt attempt, Journal journal) {
        this.attempt = attempt;
        this.journal = journal;
    }

    private RelationMatch between(Object first, Object second, @Nullable String named, boolean firstIsParent) {
        Plan left = attempt.plan().planFor(attempt.rows().modelOf(first));
        Plan right = attempt.plan().planFor(attempt.rows().modelOf(second));
        List<String> usual = Stream.concat(left.options().linkBy().stream(), right.options().linkBy().stream())
                .toList();
        return RelationMatch.between(left.model(), right.model(), usual, named, firstIsParent);
    }

    private void linkAll(@Nullable String relation, List<List<Object>> lists) {
        List<Runnable> links = new ArrayList<>();
        for (int step = 1; step < lists.size(); step++) {
            List<Object> left = lists.get(step - 1);
            List<Object> right = lists.get(step);
            int pairs = left.isEmpty() || right.isEmpty() ? 0 : Math.max(left.size(), right.size());
            if (pairs > 0 && left.size() != right.size() && left.size() > 1 && right.size() > 1) {
                throw Failure.input("Cannot link " + left.size() + " objects to " + right.size()
                                + ". Give one object on either side, or two lists of one length.")
                        .placed();
            }
            for (int i = 0; i < pairs; i++) {
                Object first = left.get(i % left.size());
                Object second = right.get(i % right.size());
                RelationMatch match = between(first, second, relation, left.size() <= right.size());
                checkRoom(match.ofFirst(), left.size() < pairs, pairs);
                checkRoom(match.ofSecond(), right.size() < pairs, pairs);
                links.add(
                        match.isOwnedByFirst()
                                ? checked(first, match, second)
                                : checked(second, match.reversed(), first));
            }
        }
        attempt.rows().work().startWriting();
        links.forEach(Runnable::run);
        written.forEach(Store::flush);
        afterFlush.forEach(Runnable::run);
    }

    private static void checkRoom(@Nullable Attribute attribute, boolean takesAll, int count) {
        if (takesAll && attribute != null && !attribute.form().isPlural()) {
            throw Failure.input("Cannot link " + count + " objects through " + attribute + ", which holds one.")
                    .placed();
        }
    }

    /** The first object is the one that writes the link. */
    private Runnable checked(Object owner, RelationMatch match, Object target) {
        Attribute relation = match.owning();
        boolean saved = attempt.rows().isSaved(owner);
        boolean targetSaved = attempt.rows().isSaved(target);
        if (saved && !targetSaved && relation.isRelation()) {
            throw Failure.input(
                            "Cannot link: " + relation
                                    + " of a saved row cannot refer to an object that is not saved. Create that first, or use linkedTo(...).")
                    .placed();
        } else if (relation.is(Flag.FOREIGN_KEY)) {
            KeyLink link = new KeyLink(attempt, owner, relation, target, saved);
            return () -> {
                link.write();
                journal.addRole(target, relation);
            };
        } else if (!relation.isWritable() || (saved && relation.is(Flag.FIXED))) {
            throw Failure.input("Cannot link: " + relation
                            + " cannot change once its object is made. Give it when you make it, with linkedTo(...).")
                    .placed();
        }
        return () -> {
            set(owner, relation, target, saved);
            journal.addRole(target, relation);
            // A saved object must not reach an unsaved one, or the next flush would save or refuse that.
            if (match.ofSecond() != null && saved == targetSaved) {
                set(target, requireNonNull(match.ofSecond()), owner, false);
            }
        };
    }

    private void set(Object holder, Attribute attribute, Object held, boolean write) {
        Store store =
                attempt.rows().store(attempt.rows().modelOf(holder).type()).orElse(null);
        Object managed = write && store != null ? store.unproxy(store.attach(holder)) : null;
        if (store != null && managed != null) {
            assign(
                    managed,
                    attribute,
                    attempt.rows()
                            .store(attempt.rows().modelOf(held).type())
                            .map(other -> other.attach(held))
                            .orElse(held));
            store.update(managed);
            written.add(store);
        }
        Object own = store == null ? holder : store.isLoaded(holder) ? store.unproxy(holder) : managed;
        if (own != null && own != managed) {
            Object current = attribute.read(own);
            if (store == null || current == null || !attribute.form().isPlural() || store.isLoaded(current)) {
                Runnable undo = assign(own, attribute, held);
                attempt.rows().work().onFailure(undo);
            }
            attempt.rows().modelOf(own).attributes().stream()
                    .filter(version -> managed != null && version.is(Flag.VERSION))
                    .forEach(version -> afterFlush.add(() -> {
                        Object before = version.read(own);
                        version.writeQuietly(own, version.read(requireNonNull(managed)));
                        attempt.rows().work().onFailure(() -> version.writeQuietly(own, before));
                    }));
        }
    }

    /** Returns how to take it back, for an object that would otherwise show a link that was never committed. */
    private Runnable assign(Object holder, Attribute attribute, Object held) {
        TypeModel model = attempt.rows().modelOf(holder);
        Object before = attribute.read(holder);
        if (!attribute.form().isPlural()) {
            Map<List<Attribute>, @Nullable Object> keys = new HashMap<>();
            for (Association.KeyCopy copy : attribute.keyCopies()) {
                keys.put(model.path(copy.to()), Paths.read(attempt.rows(), holder, model.path(copy.to())));
            }
            model.change(holder, attribute, Containers.wrapped(attribute.form(), held));
            KeyCopies.copy(attempt, model, holder);
            return () -> {
                model.change(holder, attribute, before);
                keys.forEach((path, key) -> Paths.write(model, holder, path, key));
            };
        } else if (Containers.contents(before).stream()
                .anyMatch(other ->
                        other == held || (attribute.isRelation() && RowEquality.same(attempt.rows(), other, held)))) {
            return () -> {};
        }
        new Additions().add(attempt.startRoot(0), model, holder, attribute, held);
        return () -> Containers.contents(attribute.read(holder)).removeIf(element -> element == held);
    }
}
