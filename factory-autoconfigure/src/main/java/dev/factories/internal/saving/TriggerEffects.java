package dev.factories.internal.saving;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.FailurePlaces;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.graph.Graph.Link;
import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TableFacts;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.rows.Collation;
import dev.factories.internal.rows.Paths;
import dev.factories.internal.store.Store;
import dev.factories.spi.FailureKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What triggers do to one call's rows: they may have made one already, and they may keep one out or delete it. */
final class TriggerEffects {
    private final Attempt attempt;
    private final Set<Item> takenOver = new HashSet<>(0);

    /** The keys that this call has written or taken over, so that two of its objects never get one row. */
    private final Set<List<Object>> used = new HashSet<>(0);

    /** How many rows each table with no key had, since such rows are hard to look for. */
    private final Map<TypeModel, Long> counts = new HashMap<>(0);

    TriggerEffects(Attempt attempt) {
        this.attempt = attempt;
    }

    private static TableFacts table(TypeModel model) {
        MappedType mapping = model.mapping();
        return mapping == null ? TableFacts.NONE : mapping.table();
    }

    /** The row that has the object's key, now with the given values. It can only be a trigger's, because that key holds a new parent. */
    Optional<Object> takeOver(Item item, Store store) {
        MappedType mapping = item.model.mapping();
        if (mapping == null || item.node == null || !anyLeadsToTrigger(item) || store.holds(item.object)) {
            return Optional.empty();
        }
        item.links.stream()
                .filter(this::leadsToTrigger)
                .forEach(link -> attempt.rows()
                        .store(requireNonNull(link.target()).model.type())
                        .ifPresent(Store::flush));
        for (List<String> key : Stream.concat(Stream.of(mapping.id()), mapping.keys().stream())
                .distinct()
                .toList()) {
            Map<String, @Nullable Object> values = valuesOf(item, key);
            if (item.links.stream().anyMatch(link -> leadsToTrigger(link) && isPartOf(key, link.attribute()))
                    && !values.containsValue(null)
                    && values.keySet().stream().allMatch(path -> store.canSearch(item.model, path))
                    && used.add(List.of(item.model, values))) {
                Optional<?> row = store.select(item.model, new Store.Search(values, false, 0, 1)).stream()
                        .findFirst();
                if (row.isPresent()) {
                    takenOver.add(item);
                    return Optional.of(withGivenValues(item, row.get(), store));
                }
            }
        }
        return Optional.empty();
    }

    private boolean anyLeadsToTrigger(Item item) {
        for (Link link : item.links) {
            if (leadsToTrigger(link)) {
                return true;
            }
        }
        return false;
    }

    private boolean leadsToTrigger(Link link) {
        Item parent = link.target();
        return parent != null && parent.saved && (table(parent.model).triggered() || takenOver.contains(parent));
    }

    private static boolean isPartOf(List<String> key, Attribute relation) {
        return key.contains(relation.name()) || relation.keyCopies().stream().anyMatch(copy -> key.contains(copy.to()));
    }

    /** A related object counts by its id. */
    private Map<String, @Nullable Object> valuesOf(Item item, List<String> key) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        key.stream()
                .flatMap(path -> item.model.last(path).isRelation()
                        ? item.model.last(path).form().model().id().stream().map(id -> path + "." + id)
                        : Stream.of(path))
                .forEach(path -> values.put(path, Paths.read(attempt.rows(), item.object, item.model.path(path))));
        return values;
    }

    /** What inference drew gives way to what the trigger wrote. */
    private static Object withGivenValues(Item item, Object stored, Store store) {
        Plan plan = requireNonNull(item.node).plan();
        List<Attribute> given = item.model.attributes().stream()
                .filter(attribute -> attribute.isMapped()
                        && plan.assignment(attribute.slot()) != null
                        && !attribute.isMappedByOther())
                .flatMap(attribute -> Stream.concat(
                        Stream.of(attribute),
                        attribute.keyCopies().stream()
                                .map(copy -> item.model.path(copy.to()).get(0))))
                .filter(attribute -> attribute.isReadable()
                        && !(attribute.is(Flag.ID)
                                && !attribute.is(Flag.GENERATED)
                                && Objects.deepEquals(attribute.read(item.object), attribute.read(stored))))
                .distinct()
                .toList();
        Object row = stored;
        for (Attribute attribute : given) {
            if (attribute.is(Flag.ID)) {
                throw Failure.input("A trigger has made this row of " + item.model + " already, with another "
                        + attribute.name() + ". Leave that out.");
            }
            row = item.model.change(row, attribute, attribute.read(item.object));
        }
        row = given.isEmpty()
                ? row
                : store.update(
                        item.model, row, given.stream().map(Attribute::name).toList());
        if (item.object instanceof TableRow own && row instanceof TableRow values) {
            own.putAll(values);
            own.markSaved();
            return own;
        }
        return row;
    }

    void before(List<Item> items) {
        boolean all = !deferred(items).isEmpty();
        for (TypeModel model : watched(items, all).keySet()) {
            if (model.id().isEmpty()) {
                counts.put(model, store(model).count(model, Map.of()));
            }
        }
    }

    /** Fails if a row that was written is not there. */
    void confirm(List<Item> items) {
        watched(items, false).forEach(this::confirm);
    }

    /** The same, as things will be once the triggers that wait for the commit have run. They may delete any of the call's rows. */
    void confirmForCommit(List<Item> items) {
        deferred(items)
                .forEach((access, triggers) -> access.onConnection(connection -> {
                    Dialect.of(connection)
                            .asIfCommitted(
                                    connection,
                                    List.copyOf(triggers),
                                    () -> watched(items, true).forEach(this::confirm));
                    return triggers;
                }));
    }

    /** None in a caller's transaction, which may yet satisfy them. */
    private Map<SqlAccess, Set<String>> deferred(List<Item> items) {
        Map<SqlAccess, Set<String>> triggers = new LinkedHashMap<>(0);
        for (Item item : items) {
            List<String> own = table(item.model).deferredTriggers();
            if (!own.isEmpty()
                    && attempt.rows().work().isOwn()
                    && store(item.model) instanceof SqlAccess.Provider provider) {
                triggers.computeIfAbsent(provider.sql().orElseThrow(), any -> new LinkedHashSet<>())
                        .addAll(own);
            }
        }
        return triggers;
    }

    private Map<TypeModel, List<Item>> watched(List<Item> items, boolean all) {
        Map<TypeModel, List<Item>> byModel = new LinkedHashMap<>(0);
        for (Item item : items) {
            if ((all || table(item.model).mayDropRows())
                    && Savers.isStore(attempt.rows().stores(), item)) {
                byModel.computeIfAbsent(item.model, any -> new ArrayList<>()).add(item);
            }
        }
        return byModel;
    }

    private void confirm(TypeModel model, List<Item> items) {
        if (!(model.id().isEmpty() ? allKeyless(model, items) : allStored(model, items))) {
            String attribute = model.attributes().stream()
                    .filter(own -> !own.is(Flag.GENERATED))
                    .map(Attribute::name)
                    .findFirst()
                    .orElse("...");
            throw new Failure(
                            FailureKind.CONFLICT,
                            attempt.headline() + ": the database took a row of " + model
                                    + ", but a trigger kept the row out or deleted it. An \"on conflict\" clause or a trigger that changes the key has the same effect."
                                    + " Give the row what the table demands, in "
                                    + FailurePlaces.definitionOf(model)
                                    + ": .with(\"" + attribute
                                    + "\", ...), or .afterCreate(...) for rows that have to refer to it.")
                    .placed();
        }
    }

    /** A trigger may change their values, or delete older rows, but hardly both. */
    private boolean allKeyless(TypeModel model, List<Item> items) {
        Store store = store(model);
        List<String> paths = model.attributes().stream()
                .map(Attribute::name)
                .filter(name -> store.canSearch(model, name))
                .toList();
        return store.count(model, Map.of()) - counts.getOrDefault(model, 0L) >= items.size()
                || items.stream().allMatch(item -> {
                    Map<String, @Nullable Object> values = valuesOf(item, paths);
                    values.values().removeIf(Objects::isNull);
                    return store.count(model, values) > 0;
                });
    }

    private boolean allStored(TypeModel model, List<Item> items) {
        List<List<Object>> ids = items.stream()
                .flatMap(item -> Paths.id(attempt.rows(), model, item.object).stream())
                .toList();
        Set<Object> found = ids.isEmpty()
                ? Set.of()
                : store(model).taken(model, model.id(), ids).stream()
                        .map(this::comparable)
                        .collect(Collectors.toSet());
        return ids.stream().map(this::comparable).distinct().count() == items.size()
                && ids.stream()
                        .allMatch(id -> found.contains(comparable(id))
                                || store(model).findStored(model, id).isPresent());
    }

    private Object comparable(List<Object> id) {
        return id.stream()
                .map(part -> Collation.comparable(attempt.rows(), part))
                .toList();
    }

    private Store store(TypeModel model) {
        return attempt.rows().store(model.type()).orElseThrow();
    }
}
