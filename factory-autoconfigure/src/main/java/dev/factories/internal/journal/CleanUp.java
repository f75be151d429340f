package dev.factories.internal.journal;

import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.Removal;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.internal.store.Stores;
import dev.factories.internal.store.UnitOfWork;
import dev.factories.spi.FailureKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Deletes the rows behind receipts, all or none as far as their stores allow. */
public final class CleanUp {
    private static final Log log = LogFactory.getLog("dev.factories.clean-up");

    private static final int PIECE = 10_000;

    private final Transactions transactions;
    private final Stores stores;
    private final Function<Class<?>, String> names;
    private final Runnable afterDeleting;

    public CleanUp(Transactions transactions, Stores stores, Function<Class<?>, String> names, Runnable afterDeleting) {
        this.afterDeleting = afterDeleting;
        this.transactions = transactions;
        this.stores = stores;
        this.names = names;
    }

    /** For a test, which hears of kept rows through the log. Says how many of each type went. */
    public Map<String, Long> inTest(List<Receipt> receipts, boolean dependents) {
        try {
            Removal removal = delete(receipts, Removal.Terms.of(dependents));
            if (!removal.reasons().isEmpty()) {
                log.warn(
                        "The clean-up kept rows, because it deletes only what it can prove that the factories created:\n  "
                                + String.join("\n  ", removal.reasons()));
            }
            return removal.deleted();
        } catch (Failure failure) {
            throw failure.getKind() != FailureKind.DEPENDENTS
                    ? failure
                    : new Failure(
                            failure.getKind(),
                            failure.getMessage()
                                    + " To delete those dependents too, use cleanUpWithDependents() or @AutoCleanUp(dependents = true).");
        }
    }

    /** Closes the receipts that it has dealt with, unless it is a preview. */
    public Removal delete(List<Receipt> receipts, Removal.Terms terms) {
        Removal removal = deleteAll(receipts, terms);
        if (!terms.preview() && !removal.deleted().isEmpty()) {
            afterDeleting.run();
        }
        return removal;
    }

    private Removal deleteAll(List<Receipt> receipts, Removal.Terms terms) {
        return explaining(() -> transactions.retrying(work -> {
            Removal removal = new Removal(work, stores.builtIn(), terms, names);
            remove(
                    receipts.stream()
                            .filter(receipt -> receipt.isOpen() && !receipt.isSucceeded())
                            .toList(),
                    removal);
            List<Receipt> done = Stream.concat(receipts.stream(), removal.sweptAlong().stream())
                    .filter(receipt -> !terms.preview() && receipt.isOpen() && !removal.isPostponed(receipt))
                    .toList();
            close(done, work);
            return removal;
        }));
    }

    /**
     * For more receipts than fit in memory. It holds one piece of them, and those whose rows have to wait for a later piece. Only the last
     * piece can refuse, so the work has to roll back then.
     *
     * @param blocks newest first, also within each
     */
    public Removal deleteInPieces(Iterator<List<Receipt>> blocks, Removal.Terms terms, UnitOfWork work) {
        return explaining(() -> {
            Removal removal = new Removal(work, stores.builtIn(), terms, names);
            List<Receipt> piece = new ArrayList<>();
            removal.expectMore();
            while (blocks.hasNext()) {
                if (piece.size() >= PIECE) {
                    remove(newestOfEachRow(piece), removal);
                    piece.clear();
                }
                piece.addAll(blocks.next());
            }
            piece.addAll(0, removal.expectNoMore());
            remove(newestOfEachRow(piece), removal);
            close(List.copyOf(removal.sweptAlong()), work);
            return removal;
        });
    }

    private static void close(List<Receipt> done, UnitOfWork work) {
        done.forEach(receipt -> receipt.setClosed(true));
        work.onRollback(() -> done.forEach(receipt -> receipt.setClosed(false)));
    }

    private static List<Receipt> newestOfEachRow(List<Receipt> receipts) {
        Set<Object> rows = new HashSet<>();
        return receipts.stream().filter(receipt -> rows.add(receipt.row())).toList();
    }

    private static void remove(List<Receipt> receipts, Removal removal) {
        receipts.stream()
                .collect(Collectors.groupingBy(Receipt::remover, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .sorted(Comparator.comparing(group -> !group.getKey().mayRefuse()))
                .forEachOrdered(group -> group.getKey().remove(group.getValue(), removal));
    }

    private static Removal explaining(Supplier<Removal> deletion) {
        try {
            return deletion.get();
        } catch (RuntimeException thrown) {
            throw thrown instanceof FactoryException
                    ? thrown
                    : new Failure(
                            StoreRefusal.of(thrown) == StoreRefusal.CONSTRAINT
                                    ? FailureKind.CONFLICT
                                    : FailureKind.STORE,
                            "Cannot delete what was created. " + Shown.cause(thrown),
                            thrown);
        }
    }
}
