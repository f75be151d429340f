package dev.factories.internal.ownership;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.store.Fingerprint;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.Remover;
import dev.factories.internal.store.Witness;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The receipt for a row of a table, which weighs the evidence that the row with its key is still that row. */
public final class SqlReceipt extends Receipt {
    private static final int MOST_LATER_STATES = 3;

    /** Where the key came from. */
    enum KeyKind {
        /** The application can give it to another row at any time. */
        ASSIGNED,
        /** It comes back only if the counter starts again. */
        COUNTED,
        /** It never comes back. */
        RANDOM
    }

    /** What is known of a row. */
    enum Verdict {
        /** Its key or the database's history shows that it is ours. */
        PROVEN,
        /** Its values do. */
        RECOGNISED,
        UNDECIDED,
        REPLACED
    }

    public final Whereabouts whereabouts;
    private final Object key;
    private final KeyKind kind;

    /** Null in a table that has no key. */
    private final @Nullable Fingerprint saved;

    /** Marks the values that were given, where those count. */
    private final @Nullable Fingerprint given;

    private final @Nullable String name;

    private volatile @Nullable String version;

    /** Hashes of the whole row after the application's last updates, which may not have been committed yet. */
    private volatile List<Long> laterStates = List.of();

    /** A bit for each distinctive value that the application has overwritten. */
    private volatile int overwritten;

    private volatile boolean replaced;
    private volatile boolean deleted;

    SqlReceipt(Class<?> type, Whereabouts whereabouts, StoredRow row, KeyKind kind, Witness.Saved written) {
        super(type);
        List<String> paths = whereabouts.paths();
        this.whereabouts = whereabouts;
        this.key = compact(row.key);
        this.kind = kind;
        this.saved = new Fingerprint(
                row.cells, i -> i < paths.size() && written.distinctive().contains(paths.get(i)));
        this.given = written.given().isEmpty()
                ? null
                : new Fingerprint(
                        row.cells, i -> i < paths.size() && written.given().contains(paths.get(i)));
        this.name = null;
        this.version = row.version;
    }

    /**
     * For a row that is known by a digest of all its columns.
     *
     * @param twins how many rows that are not the factories' had the same digest
     */
    public SqlReceipt(Class<?> type, Whereabouts whereabouts, String digest, int twins) {
        super(type);
        this.whereabouts = whereabouts;
        this.key = twins == 0 ? digest : new Twinned(digest, twins);
        this.kind = KeyKind.ASSIGNED;
        this.saved = null;
        this.given = null;
        this.name = null;
    }

    /** All that a receipt knows of its row, other than where that is. */
    record Evidence(
            List<@Nullable Object> key,
            int twins,
            KeyKind kind,
            @Nullable Fingerprint saved,
            @Nullable Fingerprint given,
            @Nullable String version,
            List<Long> laterStates,
            boolean replaced,
            boolean deleted) {}

    /** One that was read from text. */
    SqlReceipt(String name, Whereabouts whereabouts, Evidence evidence) {
        super(Object.class);
        this.name = name;
        this.whereabouts = whereabouts;
        this.key = evidence.twins() == 0
                ? compact(evidence.key())
                : new Twinned(String.valueOf(evidence.key().get(0)), evidence.twins());
        this.kind = evidence.kind();
        this.saved = evidence.saved();
        this.given = evidence.given();
        this.version = evidence.version();
        this.laterStates = evidence.laterStates();
        this.replaced = evidence.replaced();
        this.deleted = evidence.deleted();
    }

    Evidence evidence() {
        return new Evidence(key(), twins(), kind, saved, given, version, laterStates, replaced, deleted);
    }

    private static Object compact(List<@Nullable Object> key) {
        return key.size() == 1 && key.get(0) != null ? requireNonNull(key.get(0)) : new Parts(key);
    }

    @Override
    public @Nullable String recordedName() {
        return name;
    }

    @Override
    public Object row() {
        return saved == null
                ? this
                : List.of(whereabouts.home().server(), whereabouts.first().name(), key);
    }

    @Override
    public boolean hasNews() {
        return name == null && (replaced || deleted || !laterStates.isEmpty());
    }

    private record Parts(List<@Nullable Object> values) {}

    private record Twinned(String digest, int twins) {}

    @Override
    public Remover remover() {
        return SqlRemover.INSTANCE;
    }

    /** As the database gave it. */
    @Override
    public List<@Nullable Object> key() {
        return key instanceof Parts parts
                ? parts.values()
                : List.of(key instanceof Twinned twinned ? twinned.digest() : key);
    }

    /** In a table that has no key, how many rows just like it were there first, and have to stay. */
    int twins() {
        return key instanceof Twinned twinned ? twinned.twins() : 0;
    }

    /** Whether it is worth looking for the row under another key. Nobody changes a generated one. */
    boolean mayHaveAnotherKey(Dialect.History now) {
        return kind == KeyKind.ASSIGNED
                && !deleted
                && requireNonNull(saved).hasMarks()
                && !now.isRemadeSince(whereabouts.history());
    }

    boolean hasAllDrawnValuesIn(StoredRow row) {
        return requireNonNull(saved).isWhollyRecognised(row.cells);
    }

    /** @param alone whether no other row has the key */
    Verdict judge(Connection connection, StoredRow row, Dialect.History now, boolean alone) throws SQLException {
        Fingerprint fingerprint = requireNonNull(saved);
        Dialect.History then = whereabouts.history();
        if (replaced) {
            return Verdict.REPLACED;
        } else if (kind == KeyKind.RANDOM && alone) {
            return Verdict.PROVEN;
        }
        boolean counted = kind == KeyKind.COUNTED && alone && now.continues(then);
        if (isRecognised(row, now.isRemadeSince(then))
                || (!deleted
                        && (fingerprint.isIdentical(row.cells)
                                || laterStates.contains(Fingerprint.whole(row.cells))))) {
            return counted ? Verdict.PROVEN : Verdict.RECOGNISED;
        } else if (!alone || (deleted && !counted)) {
            return Verdict.UNDECIDED;
        } else if (counted && !fingerprint.hasMarks()) {
            return Verdict.PROVEN;
        }
        // A script can delete a row and insert another with the same generated id, which no counter shows.
        return switch (whereabouts.home().dialect().continuity(connection, then, now, version, row.version)) {
            case UNBROKEN -> Verdict.PROVEN;
            case SUSPECT -> Verdict.UNDECIDED;
            case UNKNOWN -> counted ? Verdict.PROVEN : Verdict.UNDECIDED;
        };
    }

    /** A table that was truncated or made anew is likely to hold strangers, so one value is not enough there. */
    private boolean isRecognised(StoredRow row, boolean remade) {
        Fingerprint drawn = requireNonNull(saved);
        if (remade) {
            return (drawn.hasMarks() || given == null ? drawn : given).isWhollyRecognised(row.cells);
        }
        return drawn.isRecognised(row.cells) || (given != null && given.isRecognised(row.cells));
    }

    /** Whether the connection leads to where the row went, rather than to another tenant's table of the same name. */
    public boolean isSeenBy(Connection connection) throws SQLException {
        return whereabouts.home().isSeenBy(connection);
    }

    /** The application has inserted a row with this key. Returns what takes that back. */
    public Runnable noteReplaced() {
        replaced = true;
        return () -> replaced = false;
    }

    public boolean isReplaced() {
        return replaced;
    }

    /** The application has deleted the row, perhaps only softly. Returns what takes that back. */
    public Runnable noteDeleted() {
        boolean before = deleted;
        deleted = true;
        return () -> deleted = before;
    }

    /** Notes that the application changes these attributes. Whether nothing would be left to recognise the row by. */
    public boolean isErasedByUpdateOf(Predicate<String> changedPath) {
        List<String> paths = whereabouts.paths();
        int[] marked = requireNonNull(saved).marked().toArray();
        int lost = overwritten;
        for (int i = 0; i < marked.length; i++) {
            lost |= changedPath.test(paths.get(marked[i])) ? 1 << i : 0;
        }
        overwritten = lost;
        boolean keyWillDo = kind == KeyKind.RANDOM
                || (kind == KeyKind.COUNTED
                        && marked.length == 0
                        && whereabouts.history().storage() != null);
        return !keyWillDo && Integer.bitCount(lost) == marked.length;
    }

    /** Whether the row with its key is ours at this moment. */
    public boolean isStillOurs(Connection connection) throws SQLException {
        Dialect.History now = whereabouts
                .home()
                .dialect()
                .history(connection, whereabouts.first().name());
        Optional<StoredRow> row = read(connection, now);
        Verdict verdict = row.isEmpty() ? Verdict.UNDECIDED : judge(connection, row.get(), now, true);
        return verdict == Verdict.PROVEN || verdict == Verdict.RECOGNISED;
    }

    /**
     * Remembers the row as it is now, just after an update of a row that {@linkplain #isStillOurs was ours}. Returns what
     * takes that back.
     */
    public Runnable follow(Connection connection) throws SQLException {
        Optional<StoredRow> row = read(
                connection,
                whereabouts
                        .home()
                        .dialect()
                        .history(connection, whereabouts.first().name()));
        if (row.isEmpty()) {
            return () -> {};
        }
        List<Long> statesBefore = laterStates;
        String versionBefore = version;
        List<Long> states = Stream.concat(Stream.of(Fingerprint.whole(row.get().cells)), statesBefore.stream())
                .limit(MOST_LATER_STATES)
                .toList();
        laterStates = states;
        version = row.get().version;
        return () -> {
            // Another transaction may have updated the row as soon as this one let go of it.
            if (laterStates.equals(states)) {
                laterStates = statesBefore;
                version = versionBefore;
            }
        };
    }

    private Optional<StoredRow> read(Connection connection, Dialect.History now) throws SQLException {
        return Optional.ofNullable(StoredRow.read(
                                new RowStatements(connection),
                                whereabouts.tables(),
                                now,
                                List.of(key()),
                                List.of(),
                                false)
                        .get(key()))
                .filter(rows -> rows.size() == 1)
                .map(rows -> rows.get(0));
    }
}
