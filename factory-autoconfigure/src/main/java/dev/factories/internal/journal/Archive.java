package dev.factories.internal.journal;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.commons.logging.LogFactory;

/** Keeps what requests left behind, so that a later process can use their labels and delete their rows. */
public interface Archive {

    /**
     * The part for the database that this thread reaches. The caller must not be in a transaction.
     *
     * @param writing whether a batch may follow
     * @param earlier is told, once for each database, what earlier processes left there, oldest first
     */
    Drawer open(boolean writing, Consumer<List<Batch>> earlier);

    /** The batches in one database. If it cannot keep one, it says so in the log and fails nothing. */
    interface Drawer {

        /** Differs from that of every process whose rows may still be there, and is 0 for an empty database. */
        long era();

        /** In the request's transaction. The journal has the records behind the batch's labels. */
        default void write(Batch batch, Journal journal) {}

        /** Notes which of a batch's receipts are closed. This and the following commit by themselves. */
        default void update(Batch batch) {}

        /** Writes the receipts of one of this process's batches again, with what they have heard since. */
        default void refresh(Batch batch) {}

        /** Takes batches out, and puts in counts of what has been forgotten. */
        default void replace(List<Batch> gone, List<Batch> forgotten) {}
    }

    /** One that keeps nothing, and says why before the first request that may save. */
    static Archive none(String reason, long era) {
        AtomicBoolean said = new AtomicBoolean();
        Drawer drawer = () -> era;
        return (writing, earlier) -> {
            if (writing && !said.getAndSet(true)) {
                LogFactory.getLog("dev.factories.tags")
                        .info("Tags and labels are kept only until the application stops, because " + reason);
            }
            return drawer;
        };
    }
}
