package dev.factories.internal.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** For a row that cannot be shown to be ours, such as one that may have been there before. It is never deleted, and the user is told. */
public final class Unproven extends Receipt {
    private static final Remover TELLING = new Remover() {
        @Override
        public void remove(List<Receipt> receipts, Removal removal) {
            receipts.forEach(receipt -> removal.keep(receipt, ((Unproven) receipt).doubt));
        }

        @Override
        public boolean mayRefuse() {
            return false;
        }
    };

    private final Removal.Doubt doubt;
    private final @Nullable String name;

    public Unproven(Class<?> type) {
        this(type, Removal.Doubt.NEVER_SEEN);
    }

    public Unproven(Class<?> type, Removal.Doubt doubt) {
        super(type);
        this.doubt = doubt;
        this.name = null;
    }

    /** One that was read from text. */
    public Unproven(String name, Removal.Doubt doubt) {
        super(Object.class);
        this.doubt = doubt;
        this.name = name;
    }

    public Removal.Doubt doubt() {
        return doubt;
    }

    @Override
    public @Nullable String recordedName() {
        return name;
    }

    @Override
    public Remover remover() {
        return TELLING;
    }
}
