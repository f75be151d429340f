package dev.factories.internal.journal;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Identity;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.PlanCompiler;
import dev.factories.internal.plan.Traits;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.RowId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one test, one seeding or one request has made, labelled and run. It also sees its parent's labels and scenarios. */
public final class Journal {
    /** So that a test which builds in a loop does not fill the heap. */
    private static final int MOST_BUILT = 10_000;

    /** One record, or a shelf of them. */
    sealed interface Kept permits Entry, Shelf {
        /** The records of a type that have not gone. */
        Stream<Entry> read(Class<?> type);
    }

    /** The factory that made an object, and the traits that it applied. */
    public record Maker(String factory, Traits traits) {
        public static Maker of(Plan plan) {
            return new Maker(plan.name(), plan.traits());
        }
    }

    /** An object that a factory made. */
    public static final class Entry implements Kept {
        private final Maker maker;
        private final Object object;
        private final boolean saved;
        private final @Nullable Receipt receipt;
        private volatile boolean gone;

        public Entry(Maker maker, Object object, boolean saved, @Nullable Receipt receipt) {
            this.receipt = receipt;
            this.maker = maker;
            this.object = object;
            this.saved = saved;
        }

        public Maker maker() {
            return maker;
        }

        public Object object() {
            return object;
        }

        public @Nullable Receipt receipt() {
            return receipt;
        }

        /** Its row was rolled back. */
        public void forget() {
            gone = true;
        }

        @Override
        public Stream<Entry> read(Class<?> type) {
            return isThere() && type.isInstance(object) ? Stream.of(this) : Stream.empty();
        }

        private boolean isThere() {
            return !gone && (receipt == null || receipt.isOpen());
        }
    }

    public record Test(String name, @Nullable Object instance, Journals.Seeds seeds) {}

    /** A name for one record, or for a list of them. They may be read from the store on use. */
    public record Label(
            String name,
            boolean plural,
            Supplier<List<Object>> records,
            @Nullable Supplier<Summary> summary) {
        /** For records that are at hand. */
        public Label(String name, boolean plural, Supplier<List<Object>> records) {
            this(name, plural, records, null);
        }
    }

    /** What a label stands for, as far as that is known without reading its records. An empty list has no factory. */
    public record Summary(@Nullable String factory, int count) {}

    /** A request to the endpoint, which owns every row that is saved under its journal. */
    public interface Request {
        void created(List<Entry> entries);

        /** Where a label is that this request cannot see, as a message. */
        Optional<String> outOfReach(String label);
    }

    private final @Nullable Journal parent;
    private final boolean tracking;
    private final List<Kept> entries = new ArrayList<>();
    private final Map<String, Label> labels = new LinkedHashMap<>();
    private final Set<String> scenarios = ConcurrentHashMap.newKeySet();
    private final Map<Identity, Set<String>> roles = new HashMap<>(0);
    private final Map<Class<?>, Long> untracked = new HashMap<>(0);
    private volatile int built;
    /** Set in a test. */
    private volatile @Nullable Test test;
    /** Set in a request, as are its seeds. */
    private volatile @Nullable Request request;

    private volatile Journals.@Nullable Seeds seeds;

    /** Has the test's own definitions, if it has any. */
    private volatile @Nullable PlanCompiler redefined;

    /** Null where nothing will ever clean up. For the application's journal, it depends on the thread. */
    private final @Nullable Supplier<Holdings> holdings;

    private volatile IntConsumer progress = count -> {};

    /** Set while seeding. */
    private volatile @Nullable Recorder recorder;

    private volatile boolean varied;

    Journal(@Nullable Journal parent, boolean tracking, @Nullable Supplier<Holdings> holdings) {
        this.holdings = holdings;
        this.parent = parent;
        this.tracking = tracking;
    }

    /** A journal that keeps what is made. Its parent learns of that only by {@link #adopt}, but has its receipts at once. */
    public Journal child() {
        return child(holdings);
    }

    /** A child with receipts of its own, because it is cleaned up by itself. */
    public Journal owningChild() {
        Holdings own = new Holdings();
        return child(() -> own);
    }

    /** A child whose rows no clean-up will know of. A request is bounded, and so can afford to know them all the same. */
    public Journal forgetfulChild() {
        return child(request == null ? null : holdings);
    }

    private Journal child(@Nullable Supplier<Holdings> receipts) {
        Journal child = new Journal(this, true, receipts);
        child.progress = progress;
        child.recorder = recorder;
        child.test = test;
        child.request = request;
        child.seeds = seeds;
        child.redefined = redefined;
        return child;
    }

    /** Takes over what a child has gathered. */
    public synchronized void adopt(Journal child) {
        if (tracking) {
            entries.addAll(child.entries);
            roles.putAll(child.roles);
            child.untracked.forEach((type, count) -> untracked.merge(type, count, Long::sum));
            scenarios.addAll(child.scenarios);
        }
        labels.putAll(child.labels);
    }

    /** Lets go of the records, and keeps just how many there were. */
    public synchronized Journal countsOnly() {
        releaseReceipts();
        created().forEach(entry -> untracked.merge(entry.object.getClass(), 1L, Long::sum));
        entries.clear();
        roles.clear();
        return this;
    }

    /** Keeps the shelf in place of the records that were saved here. */
    public synchronized void shelve(Shelf shelf) {
        releaseReceipts();
        entries.removeIf(kept -> kept instanceof Entry entry && entry.saved);
        entries.add(shelf);
        roles.clear();
    }

    private void releaseReceipts() {
        if (recorder != null) {
            settleRoles();
            requireNonNull(recorder).release(receiptsOf(kept(Entry.class)));
        }
    }

    private static List<Receipt> receiptsOf(List<Entry> entries) {
        return entries.stream()
                .flatMap(entry -> Stream.ofNullable(entry.receipt))
                .toList();
    }

    /** Runs the work, and has the recorder get a receipt for each row that is saved here or in any child, forgetful or not. */
    public void recording(Recorder into, Runnable work) {
        recorder = into;
        try {
            work.run();
            settleRoles();
        } finally {
            recorder = null;
        }
    }

    public @Nullable Recorder recorder() {
        return recorder;
    }

    /** How many records and shelves it holds. */
    public synchronized int size() {
        return entries.size();
    }

    private synchronized <K extends Kept> List<K> kept(Class<K> kind) {
        return entries.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** What was saved here and is not among {@link #created}, because only its id is kept. Oldest first. */
    public Stream<RowId> shelved() {
        return kept(Shelf.class).stream().flatMap(Shelf::ids);
    }

    /** How many records of each class were saved. */
    public synchronized Map<Class<?>, Long> counts() {
        Map<Class<?>, Long> counts = new HashMap<>(untracked);
        created().forEach(entry -> counts.merge(entry.object.getClass(), 1L, Long::sum));
        shelved().forEach(row -> counts.merge(row.type(), 1L, Long::sum));
        return counts;
    }

    public boolean keepsReceipts() {
        return holdings != null;
    }

    /** Those of the rows that were saved here and may still be there, oldest first. */
    public List<Receipt> receipts() {
        settleRoles();
        return holdings == null ? List.of() : holdings.get().open();
    }

    void passReceiptsTo(Holdings heir) {
        settleRoles();
        requireNonNull(holdings).get().passTo(heir);
    }

    /** A record may be put into a collection before it has a receipt, or long after. */
    synchronized void settleRoles() {
        for (Entry entry : roles.isEmpty() ? List.<Entry>of() : kept(Entry.class)) {
            Set<String> names = roles.get(new Identity(entry.object));
            if (names != null && entry.receipt != null) {
                entry.receipt.setRoles(names);
            }
        }
    }

    /** Whether the test has called a factory. */
    public boolean hasDrawn() {
        Test running = test;
        return running != null && running.seeds().calls().get() > 0;
    }

    /** Has the listener told how many records each call saves. */
    public void onProgress(IntConsumer listener) {
        progress = listener;
    }

    public boolean isTracking() {
        return tracking;
    }

    public boolean takesBuilt() {
        return tracking && built < MOST_BUILT;
    }

    /** Adds the objects of one call. Only its roots count towards the limit. */
    public synchronized void addBuilt(List<Entry> objects, int roots) {
        entries.addAll(objects);
        built += roots;
    }

    public @Nullable Test test() {
        return test;
    }

    void startTest(Test running) {
        test = running;
    }

    void startRequest(Request running, Journals.Seeds drawnFrom) {
        request = running;
        seeds = drawnFrom;
    }

    /** Those of its test or its request. */
    Journals.@Nullable Seeds seeds() {
        Test running = test;
        return running != null ? running.seeds() : seeds;
    }

    public @Nullable PlanCompiler redefined() {
        return redefined;
    }

    public void redefine(PlanCompiler own) {
        redefined = own;
    }

    public synchronized void addCreated(List<Entry> created) {
        entries.addAll(created);
        if (holdings != null) {
            holdings.get().addAll(receiptsOf(created));
        }
        Optional.ofNullable(recorder).ifPresent(into -> into.hold(receiptsOf(created)));
        Optional.ofNullable(request).ifPresent(running -> running.created(created));
        progress.accept(created.size());
    }

    /** Notes that a record was put into a collection, whose row in a join table is then to go with it. */
    public synchronized void addRole(Object record, Attribute collection) {
        if (tracking && collection.form().isPlural()) {
            roles.computeIfAbsent(new Identity(record), any -> new HashSet<>()).add(collection.name());
        }
    }

    /** Takes a label away, unless it has been given again since. */
    public synchronized void remove(Label label) {
        labels.remove(key(label.name()), label);
    }

    /** Those that have run here. */
    public Set<String> scenarios() {
        return Set.copyOf(scenarios);
    }

    /** The objects that were saved here and have not gone, oldest first. */
    public synchronized List<Entry> created() {
        return kept(Entry.class).stream()
                .filter(entry -> entry.saved && entry.isThere())
                .toList();
    }

    /** Those of the parents too. Shelved ones are read from their stores, and so under no lock. */
    public List<Entry> records(Class<?> type, boolean builtToo) {
        List<Entry> records = parent == null || (test != null && parent.test == null)
                ? new ArrayList<>()
                : parent.records(type, builtToo);
        kept(Kept.class).stream()
                .flatMap(kept -> kept.read(type))
                .filter(entry -> entry.saved || builtToo)
                .forEach(records::add);
        return records;
    }

    /** Gives or moves a label. */
    public synchronized void put(Label label) {
        if (!label.name().matches("[^\\[\\]\\p{Cntrl}@][^\\[\\]\\p{Cntrl}]{0,199}")) {
            throw Failure.input(Shown.value(label.name())
                    + " cannot be a label. Use up to 200 characters, with no brackets and no @ in front.");
        }
        labels.put(key(label.name()), label);
    }

    /** Labels ignore case. */
    public static String key(String label) {
        return label.strip().toLowerCase(Locale.ROOT);
    }

    public Optional<Label> find(String name) {
        synchronized (this) {
            Label label = labels.get(key(name));
            if (label != null || parent == null) {
                return Optional.ofNullable(label);
            }
        }
        return parent.find(name);
    }

    /** The label, or a failure that suggests the nearest. */
    public Label label(String name) {
        return find(name).orElseThrow(() -> {
            List<String> known = Stream.iterate(this, Objects::nonNull, journal -> journal.parent)
                    .flatMap(journal -> journal.labels().stream())
                    .map(Label::name)
                    .toList();
            return Failure.input(Optional.ofNullable(request)
                    .flatMap(running -> running.outOfReach(name))
                    .orElseGet(() -> "There is no label " + Shown.value(name) + ". " + Names.suggest(name, known)));
        });
    }

    /** Those that were given here. */
    public synchronized List<Label> labels() {
        return List.copyOf(labels.values());
    }

    public boolean hasRun(String scenario) {
        return scenarios.contains(scenario) || (parent != null && parent.hasRun(scenario));
    }

    public void markRun(String scenario) {
        scenarios.add(scenario);
    }

    public void unmarkRun(String scenario) {
        scenarios.remove(scenario);
    }

    /** Makes every call varied that is made under this journal, or under a child of it. */
    public void varyAll() {
        varied = true;
    }

    public boolean isVaried() {
        return varied || (parent != null && parent.isVaried());
    }
}
