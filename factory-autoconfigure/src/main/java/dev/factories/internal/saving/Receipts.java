package dev.factories.internal.saving;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.graph.Node;
import dev.factories.internal.jdbc.SqlAccess;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.journal.Recorder;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.Removal;
import dev.factories.internal.store.Unproven;
import dev.factories.internal.store.Witness;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Has the stores watch one call's saves, so that the rows can be deleted later. */
final class Receipts {
    /** So that a large call does not hold all its notes and all its receipts at the same time. */
    private static final int MOST_AT_ONCE = 10_000;

    private final Attempt attempt;
    private final List<Item> order;
    private final boolean wanted;

    /** Set where the receipts are only written down, for a later process. */
    private final @Nullable Recorder recorder;

    private final Map<TypeModel, Optional<Witness>> witnesses = new HashMap<>();

    /** For each object that the application's own code saved, whether what that returned is a new row. */
    private final Map<Item, Predicate<Object>> tests = new HashMap<>();

    private final Map<Item, Witness.Saved> written = new LinkedHashMap<>();
    private final IdentityHashMap<Item, Receipt> receipts = new IdentityHashMap<>(0);

    /** It does nothing for a journal whose rows nothing will ever delete. */
    Receipts(Attempt attempt, List<Item> order, Journal journal) {
        this.attempt = attempt;
        this.order = order;
        this.recorder = journal.keepsReceipts() ? null : journal.recorder();
        this.wanted = journal.keepsReceipts() || recorder != null;
    }

    private Optional<Witness> witness(Item item) {
        return wanted
                ? witnesses.computeIfAbsent(
                        item.model,
                        model -> attempt.rows()
                                .store(model.type())
                                .filter(store -> canBeRecorded(model))
                                .flatMap(store -> store.witness(model)))
                : Optional.empty();
    }

    private boolean canBeRecorded(TypeModel model) {
        return recorder == null
                || (hasSql(model)
                        && (!model.id().isEmpty()
                                || recorder.takesKeyless(
                                        model.type(),
                                        order.stream()
                                                .filter(item -> item.model.equals(model))
                                                .count())));
    }

    private boolean hasSql(TypeModel model) {
        return attempt.rows()
                .store(model.type())
                .filter(store -> store instanceof SqlAccess.Provider provider
                        && provider.sql().isPresent())
                .isPresent();
    }

    /** Whether some object has no key, so that only its own insert can tell which row it got. */
    boolean needEachSave() {
        return wanted
                && order.stream()
                        .anyMatch(item ->
                                item.model.id().isEmpty() && witness(item).isPresent());
    }

    Object byStore(Item item, Supplier<Object> save) {
        return witness(item).map(witness -> witness.save(item.object, save)).orElseGet(save);
    }

    /** A {@code saveWith} or a strategy may return a row that it found, or overwrite one. */
    Object byApplication(Item item, Supplier<Object> save) {
        witness(item).ifPresent(witness -> tests.put(item, witness.newRowTest(item.object)));
        return save.get();
    }

    /** Notes the keys, once the rows are written and before any callback sees the objects. */
    void note(List<Item> items) {
        if (!wanted) {
            return;
        }
        IdentityHashMap<Object, Node> nodes = attempt.nodesByObject();
        Map<Set<String>, Set<String>> shared = new HashMap<>();
        for (Item item : items) {
            if (recorder != null && witness(item).isEmpty()) {
                receipts.put(
                        item,
                        new Unproven(
                                item.model.type(),
                                hasSql(item.model) && item.model.id().isEmpty()
                                        ? Removal.Doubt.TOO_MANY
                                        : Removal.Doubt.NO_SQL));
            }
            witness(item).ifPresent(witness -> {
                Predicate<Object> isNew = tests.get(item);
                if (isNew == null || isNew.test(item.object)) {
                    boolean counted = hasGeneratedId(item);
                    Set<String> distinctive = item.node == null
                            ? Set.of()
                            : shared.computeIfAbsent(Distinctive.pathsIn(item.node, nodes, counted), first -> first);
                    // No JPA event reaches a receipt that is only written down, so it needs more to tell an update by.
                    Set<String> given = recorder == null || item.node == null || generatedId(item) == null
                            ? Set.of()
                            : shared.computeIfAbsent(Distinctive.givenIn(item.node), first -> first);
                    written.put(
                            item,
                            new Witness.Saved(
                                    item.object,
                                    witness.keyOf(item.object),
                                    counted,
                                    distinctive,
                                    given,
                                    isNew != null));
                } else {
                    receipts.put(item, new Unproven(item.model.type()));
                }
            });
        }
    }

    private static @Nullable Attribute generatedId(Item item) {
        List<String> id = item.model.id();
        Attribute only = id.size() == 1 ? item.model.path(id.get(0)).get(0) : null;
        return only != null && only.is(MappedAttribute.Flag.GENERATED) ? only : null;
    }

    private static boolean hasGeneratedId(Item item) {
        Attribute only = generatedId(item);
        return only != null
                && !(item.node != null && item.node.plan().options().keepsId())
                && (only.is(MappedAttribute.Flag.REFUSES_GIVEN)
                        || (item.node != null && item.node.plan().assignment(only.slot()) == null));
    }

    /** Reads the rows back, as the callbacks have left them. */
    void issue() {
        if (!wanted) {
            return;
        }
        written.keySet().stream()
                .collect(Collectors.groupingBy(item -> item.model, LinkedHashMap::new, Collectors.toList()))
                .forEach((model, items) -> {
                    for (int from = 0; from < items.size(); from += MOST_AT_ONCE) {
                        issue(items.subList(from, Math.min(items.size(), from + MOST_AT_ONCE)));
                    }
                });
        if (recorder == null) {
            followTransactions();
        } else if (attempt.mode().keepsObjects()) {
            List<Receipt> all = List.copyOf(receipts.values());
            attempt.rows().work().onRollbackWhileHeld(() -> all.forEach(Receipt::rolledBack));
        }
    }

    private void followTransactions() {
        receipts.values().stream().collect(Collectors.groupingBy(Receipt::type)).forEach((type, same) -> {
            attempt.rows()
                    .work()
                    .onRollback(attempt.rows().store(type).orElseThrow(), () -> same.forEach(Receipt::rolledBack));
            attempt.rows().work().afterTransaction(() -> same.forEach(Receipt::transactionEnded));
        });
    }

    private void issue(List<Item> ofOneModel) {
        List<Receipt> issued = witness(ofOneModel.get(0))
                .orElseThrow()
                .receipts(ofOneModel.stream()
                        .map(item -> requireNonNull(written.remove(item)))
                        .toList());
        IntStream.range(0, ofOneModel.size()).forEach(i -> receipts.put(ofOneModel.get(i), issued.get(i)));
    }

    @Nullable
    Receipt of(Item item) {
        return receipts.get(item);
    }
}
