package dev.factories.internal.journal;

import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.Removal;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.internal.store.Stores;
import dev.factories.spi.FailureKind;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Deletes the rows behind receipts, all or none as far as their stores allow. */
public final class CleanUp {
    private static final Log log = LogFactory.getLog("dev.factories.clean-up");

    private final Transactions transactions;
    private final Stores stores;
    private final Function<Class<?>, String> names;

    public CleanUp(Transactions transactions, Stores stores, Function<Class<?>, String> names) {
        this.transactions = transactions;
        this.stores = stores;
        this.names = names;
    }

    /** For a test, which hears of kept rows through the log. Says how many of each type went. */
    public Map<String, Long> inTest(List<Receipt> receipts, boolean dependents) {
        try {
            Removal removal = delete(receipts, dependents);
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

    /** Closes the receipts that it has dealt with. */
    public Removal delete(List<Receipt> receipts, boolean dependents) {
        try {
            return transactions.retrying(work -> {
                List<Receipt> open = receipts.stream()
                        .filter(receipt -> receipt.isOpen() && !receipt.isSucceeded())
                        .toList();
                Removal removal = new Removal(work, stores.builtIn(), dependents, names);
                open.stream()
                        .collect(Collectors.groupingBy(Receipt::remover, LinkedHashMap::new, Collectors.toList()))
                        .entrySet()
                        .stream()
                        .sorted(Comparator.comparing(group -> !group.getKey().mayRefuse()))
                        .forEachOrdered(group -> group.getKey().remove(group.getValue(), removal));
                List<Receipt> done = receipts.stream()
                        .filter(receipt -> receipt.isOpen() && !removal.isPostponed(receipt))
                        .toList();
                done.forEach(receipt -> receipt.setClosed(true));
                work.onRollback(() -> done.forEach(receipt -> receipt.setClosed(false)));
                return removal;
            });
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
