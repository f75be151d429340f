package dev.factories.internal.store;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Receipts for one type in a store that has no SQL, and so is asked for whole objects. */
public final class ObjectReceipts implements Witness {

    /** Newest first, whatever the type, so that an object goes before those that it refers to. */
    private static final Remover ONE_BY_ONE = new Remover() {
        @Override
        public void remove(List<Receipt> receipts, Removal removal) {
            for (int i = receipts.size() - 1; i >= 0; i--) {
                ((Kept) receipts.get(i)).remove(removal);
            }
        }

        @Override
        public boolean mayRefuse() {
            return false;
        }
    };

    private final class Kept extends Receipt {
        final @Nullable Object id;

        /** Only where the store cannot look objects up, and has to be handed the very one. */
        final @Nullable Object object;

        final @Nullable Fingerprint fingerprint;
        final boolean random;

        Kept(Saved row, @Nullable Object stored) {
            super(model.type());
            this.id = row.key().get(0);
            this.object = stored == null ? row.object() : null;
            this.fingerprint = stored == null
                    ? null
                    : new Fingerprint(
                            cells(stored),
                            i -> row.distinctive().contains(values.get(i).name()));
            this.random = row.counted() && Fingerprint.isRandom(id);
        }

        @Override
        public Remover remover() {
            return ONE_BY_ONE;
        }

        void remove(Removal removal) {
            removal.work().join(store);
            Object found = object != null ? object : find(id).orElse(null);
            if (found != null && recognises(found)) {
                if (!removal.isPreview()) {
                    removal.work().startWriting();
                    store.delete(found);
                }
                removal.deleted(removal.nameOf(type()), 1);
            } else if (found != null) {
                removal.keep(this, Removal.Doubt.UNRECOGNISED);
            }
        }

        private boolean recognises(Object found) {
            return fingerprint == null
                    ? Objects.equals(id, idOf(found))
                    : random || fingerprint.isRecognised(cells(found)) || fingerprint.isIdentical(cells(found));
        }
    }

    private final Store store;
    private final TypeModel model;
    private final boolean findable;
    private final List<Attribute> values;
    private final Register<Kept> register = new Register<>();

    /** @param findable whether the store can look an object up by its id */
    public ObjectReceipts(Store store, TypeModel model, boolean findable) {
        this.store = store;
        this.model = model;
        this.findable = findable && model.id().size() == 1;
        this.values = model.attributes().stream()
                .filter(attribute -> attribute.isReadable()
                        && attribute.isMapped()
                        && attribute.form().kind() == Form.Kind.VALUE)
                .toList();
    }

    @Override
    public Predicate<Object> newRowTest(Object unsaved) {
        Object id = idOf(unsaved);
        boolean taken = find(id).isPresent();
        return saved -> (id != null && id.equals(idOf(saved)))
                ? !taken
                : (saved == unsaved || Witness.isCopy(model, unsaved, saved));
    }

    @Override
    public List<@Nullable Object> keyOf(Object saved) {
        return Collections.singletonList(idOf(saved));
    }

    private @Nullable Object idOf(Object object) {
        Attribute id = model.id().size() == 1 ? model.get(model.id().get(0)) : null;
        return id == null || id.form().isUnset(id.read(object)) ? null : id.read(object);
    }

    private Optional<?> find(@Nullable Object id) {
        return findable && id != null ? store.find(model.type(), id) : Optional.empty();
    }

    @Override
    public List<Receipt> receipts(List<Saved> rows) {
        List<Receipt> receipts = new ArrayList<>();
        for (Saved row : rows) {
            Kept receipt = new Kept(row, find(row.key().get(0)).orElse(null));
            if (receipt.id != null) {
                register.add(row.key(), receipt, earlier -> true);
            }
            receipts.add(receipt);
        }
        return receipts;
    }

    private long[] cells(Object object) {
        return values.stream()
                .map(attribute -> attribute.read(object))
                .mapToLong(value -> Fingerprint.hash(value != null && hasStableText(value) ? value.toString() : null))
                .toArray();
    }

    /** The text of any other value may be its address, which says nothing. */
    private static boolean hasStableText(Object value) {
        return value instanceof Enum<?>
                || (value instanceof Comparable<?> && value.getClass().getName().startsWith("java."));
    }
}
