package dev.factories.internal.saving;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Identity;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.assembly.TypeInference;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.rows.RowEquality;
import dev.factories.internal.store.Store;
import dev.factories.spi.FailureKind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The objects of a call that have a value for an id which their store wants to generate. Only a seed file's records may. */
final class GivenIds {
    private final Attempt attempt;
    private final Map<TypeModel, List<Item>> kept = new LinkedHashMap<>();

    /** Refuses the ids that may not be given, and those that are taken. */
    GivenIds(Attempt attempt, List<Item> items) {
        this.attempt = attempt;
        for (Item item : items) {
            Attribute id = refusing(item.model);
            if (id != null && Savers.isStore(attempt.rows().stores(), item)) {
                add(item, id);
            }
        }
        kept.forEach(this::refuseTaken);
    }

    private static @Nullable Attribute refusing(TypeModel model) {
        Attribute id = model.id().size() == 1 ? model.find(model.id().get(0)) : null;
        return id != null && id.is(Flag.REFUSES_GIVEN) ? id : null;
    }

    /** Whether its id is the one that every new object starts with. */
    static boolean isPlaceholder(Item item) {
        Attribute id = refusing(item.model);
        return id != null
                && item.node != null
                && TypeInference.of(item.node.plan()).inferred(id).startsAs(id.read(item.object));
    }

    private void add(Item item, Attribute id) {
        Object value = id.read(item.object);
        boolean none = id.form().isUnset(value) || isPlaceholder(item);
        boolean allowed = item.node != null && item.node.plan().options().keepsId();
        if (allowed && none && value != null) {
            throw refusal(
                    FailureKind.INPUT,
                    item,
                    id,
                    "that is the id of every " + item.model + " that is not saved yet. Give another.");
        } else if (!allowed && !none) {
            throw refusal(
                    FailureKind.INPUT,
                    item,
                    id,
                    id + " is generated. Leave it out, or for a row with that id, give it in a record of a seed file.");
        } else if (!none && isLost(item, id)) {
            throw refusal(
                    FailureKind.INPUT,
                    item,
                    id,
                    "Hibernate cannot insert that id into an identity column of this database."
                            + " Give another, or make the record one of a plain table.");
        } else if (!none) {
            kept.computeIfAbsent(item.model, any -> new ArrayList<>()).add(item);
        }
    }

    /** Hibernate reads an identity's value back even where it wrote one. */
    private boolean isLost(Item item, Attribute id) {
        return id.is(Flag.GENERATED_BY_INSERT)
                && id.read(item.object) instanceof Number number
                && number.longValue() <= 0
                && attempt.rows().store(item.model.type()).orElseThrow() instanceof SqlAccess.Provider store
                && !store.sql()
                        .orElseThrow()
                        .onConnection(
                                connection -> Dialect.of(connection).counters().reportsKey(number.longValue()));
    }

    private void refuseTaken(TypeModel model, List<Item> items) {
        Attribute id = requireNonNull(refusing(model));
        List<List<Object>> ids = items.stream()
                .map(item -> List.of(requireNonNull(id.read(item.object))))
                .toList();
        Collection<List<Object>> taken =
                attempt.rows().store(model.type()).orElseThrow().taken(model, model.id(), ids);
        Set<List<Object>> seen = new HashSet<>();
        for (int i = 0; i < items.size(); i++) {
            Object given = ids.get(i).get(0);
            if (taken.stream().anyMatch(row -> RowEquality.sameValue(given, row.get(0)))) {
                throw refusal(
                        FailureKind.CONFLICT,
                        items.get(i),
                        id,
                        "there is a row with that id already, which stays as it is."
                                + " Give another id, or none. If the row may be this record, use the strategy find-or-create.");
            } else if (!seen.add(ids.get(i))) {
                throw refusal(
                        FailureKind.INPUT,
                        items.get(i),
                        id,
                        "so was the same id for another row. Leave out the id or the count.");
            }
        }
    }

    private Failure refusal(FailureKind kind, Item item, Attribute id, String objection) {
        return new Failure(
                        kind,
                        attempt.headline() + ": " + Names.path(item.path.get(), id.name()) + " = "
                                + Shown.value(id.read(item.object)) + " was given, but " + objection)
                .about(Names.path(item.path.get(), id.name()), "cannot be given: " + objection)
                .placed();
    }

    /** Runs what saves the objects, such that they keep those ids. */
    void keeping(Runnable saving) {
        Runnable work = saving;
        for (Map.Entry<TypeModel, List<Item>> ofModel : kept.entrySet()) {
            Set<Identity> objects = ofModel.getValue().stream()
                    .map(item -> new Identity(item.object))
                    .collect(Collectors.toSet());
            Store store = attempt.rows().store(ofModel.getKey().type()).orElseThrow();
            Runnable inner = work;
            work = () -> store.keepingIds(object -> objects.contains(new Identity(object)), inner);
        }
        work.run();
    }
}
