package dev.factories.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.model.Association;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Links objects that exist already, in memory and, where they are saved, in the store. */
final class Linker {
    private final Attempt attempt;
    private final Set<Store> written = new LinkedHashSet<>();
    private final List<Runnable> afterFlush = new ArrayList<>();

    private Linker(Attempt attempt) {
        this.attempt = attempt;
    }

    /** Links each object or list to the next, all or none. */
    static void chain(Engine engine, @Nullable String relation, Object... steps) {
        List<List<Object>> lists = Arrays.stream(steps)
                .map(step -> Overrides.flatten("link", step))
                .toList();
        Object any = lists.stream().flatMap(List::stream).findFirst().orElse(null);
        if (lists.size() < 2) {
            throw Failure.input("link(...) takes at least two objects or lists, but got " + lists.size() + ".");
        } else if (any != null) {
            Plan plan = planOf(engine, any);
            try {
                Attempt.reading(plan, attempt -> {
                    new Linker(attempt).linkAll(relation, lists);
                    return attempt;
                });
            } catch (RuntimeException thrown) {
                throw FailurePlaces.storing("Cannot link " + plan, thrown, true);
            }
        }
    }

    static Plan planOf(Engine engine, Object object) {
        return engine.plans
                .recipe(engine.models.of(engine.stores.typeOf(object)))
                .plan();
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
                RelationMatch match = RelationMatch.between(
                        planOf(attempt.engine(), first),
                        planOf(attempt.engine(), second),
                        relation,
                        left.size() <= right.size());
                checkRoom(match.ofFirst(), left.size() < pairs, pairs);
                checkRoom(match.ofSecond(), right.size() < pairs, pairs);
                links.add(
                        match.isOwnedByFirst()
                                ? checked(first, match, second)
                                : checked(second, match.reversed(), first));
            }
        }
        attempt.work().startWriting();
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
        boolean saved = ExistingRows.isSaved(attempt, owner);
        boolean targetSaved = ExistingRows.isSaved(attempt, target);
        if (saved && !targetSaved && relation.isRelation()) {
            throw Failure.input(
                            "Cannot link: " + relation
                                    + " of a saved row cannot refer to an object that is not saved. Create that first, or use linkedTo(...).")
                    .placed();
        } else if (!relation.isWritable() || (saved && relation.is(Flag.FIXED))) {
            throw Failure.input("Cannot link: " + relation
                            + " cannot change once its object is made. Give it when you make it, with linkedTo(...).")
                    .placed();
        }
        return () -> {
            set(owner, relation, target, saved);
            attempt.engine().journals.current().addRole(target, relation);
            // A saved object must not reach an unsaved one, or the next flush would save or refuse that.
            if (match.ofSecond() != null && saved == targetSaved) {
                set(target, requireNonNull(match.ofSecond()), owner, false);
            }
        };
    }

    private void set(Object holder, Attribute attribute, Object held, boolean write) {
        Store store = attempt.store(attempt.modelOf(holder).type()).orElse(null);
        Object managed = write && store != null ? store.unproxy(store.attach(holder)) : null;
        if (store != null && managed != null) {
            assign(
                    managed,
                    attribute,
                    attempt.store(attempt.modelOf(held).type())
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
                attempt.work().onFailure(undo);
            }
            attempt.modelOf(own).attributes().stream()
                    .filter(version -> managed != null && version.is(Flag.VERSION))
                    .forEach(version -> afterFlush.add(() -> {
                        Object before = version.read(own);
                        version.writeQuietly(own, version.read(requireNonNull(managed)));
                        attempt.work().onFailure(() -> version.writeQuietly(own, before));
                    }));
        }
    }

    /** Returns how to take it back, for an object that would otherwise show a link that was never committed. */
    private Runnable assign(Object holder, Attribute attribute, Object held) {
        TypeModel model = attempt.modelOf(holder);
        Object before = attribute.read(holder);
        if (!attribute.form().isPlural()) {
            Map<List<Attribute>, @Nullable Object> keys = new HashMap<>();
            for (Association.KeyCopy copy : attribute.keyCopies()) {
                keys.put(model.path(copy.to()), Paths.read(attempt, holder, model.path(copy.to())));
            }
            model.change(holder, attribute, attribute.form().kind() == Form.Kind.OPTIONAL ? Optional.of(held) : held);
            KeyCopies.copy(attempt, model, holder);
            return () -> {
                model.change(holder, attribute, before);
                keys.forEach((path, key) -> Paths.write(model, holder, path, key));
            };
        } else if (Containers.contents(before).stream()
                .anyMatch(
                        other -> other == held || (attribute.isRelation() && RowEquality.same(attempt, other, held)))) {
            return () -> {};
        }
        Relations.add(attempt.startRoot(0), model, holder, attribute, held);
        return () -> Containers.contents(attribute.read(holder)).removeIf(element -> element == held);
    }
}
