package dev.factories.internal.store;

import java.util.List;

/** For a row that could not be found after saving, or may have been there before. It is never deleted, and the user is told. */
public final class Unproven extends Receipt {
    private static final Remover TELLING = new Remover() {
        @Override
        public void remove(List<Receipt> receipts, Removal removal) {
            receipts.forEach(receipt -> removal.keep(receipt, Removal.Doubt.NEVER_SEEN));
        }

        @Override
        public boolean mayRefuse() {
            return false;
        }
    };

    public Unproven(Class<?> type) {
        super(type);
    }

    @Override
    public Remover remover() {
        return TELLING;
    }
}
