package dev.factories.endpoint;

import dev.factories.internal.Failure;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Archive;
import dev.factories.internal.journal.Batch;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.text.Keys;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the endpoint has created and labelled, by tag. Past a limit, the oldest requests are forgotten; their rows stay. */
final class Tags {

    static final String NONE = "";

    private static final int LONGEST = 200;

    /** Beyond this many tags, the oldest counts of forgotten rows go to the requests that have no tag. */
    private static final int MOST_FORGOTTEN_TAGS = 1_000;

    /** What a tag holds at one moment. */
    record Holding(String tag, List<Batch> batches, List<Journal.Label> labels, long forgotten) {}

    private record Tag(Journal journal, Map<String, Batch> batches) {}

    private final Engine engine;
    private final Archive archive;
    private final int capacity;

    /** By serial, oldest first. */
    private final Map<String, Batch> batches = new LinkedHashMap<>();

    private final Map<String, Tag> tags = new LinkedHashMap<>();
    private final Map<String, Batch> forgotten = new LinkedHashMap<>();

    /** The receipts of earlier processes, by their rows. No store knows them, and so none tells them of a later row with their key. */
    private final Map<Object, Receipt> restored = new HashMap<>();

    /** Held while counts of forgotten rows change, so that the archive hears of them in order. No request in a transaction waits for it. */
    private final Object forgetting = new Object();

    private long weight;

    Tags(Engine engine, Archive archive, int capacity) {
        this.engine = engine;
        this.archive = archive;
        this.capacity = capacity;
    }

    /** An empty tag is most likely an unset variable, and must not stand for all tags. */
    static String nameIn(Keys keys) {
        String tag = keys.text("tag");
        if (tag != null && (tag.isEmpty() || tag.length() > LONGEST)) {
            throw Failure.input("\"tag\" must have from 1 to " + LONGEST + " characters, or be left out.");
        }
        return tag == null ? NONE : tag;
    }

    /** Comes before a request's transaction. The first time, it brings back what earlier processes left. */
    Archive.Drawer drawer(boolean writing) {
        return archive.open(writing, earlier -> {
            synchronized (forgetting) {
                List<Batch> gone = new ArrayList<>();
                for (Batch batch : earlier) {
                    if (batch.forgotten() > 0) {
                        restoreCount(batch, gone);
                    } else {
                        add(batch);
                    }
                }
                forget(gone);
            }
        });
    }

    private synchronized void restoreCount(Batch count, List<Batch> surplus) {
        if (forgotten.putIfAbsent(count.tag(), count) != null) {
            surplus.add(count);
        }
    }

    /** What a request under the tag sees: its labels and scenarios, and those that were seeded. */
    synchronized Journal journal(String tag) {
        Tag known = tags.get(tag);
        return known == null ? engine.journals().application() : known.journal();
    }

    /** The tags that have given the label. */
    synchronized List<String> giving(String label) {
        return tags.keySet().stream()
                .filter(tag -> journal(tag).find(label).isPresent())
                .toList();
    }

    /** The tags under which the scenario has run. */
    synchronized List<String> running(String scenario) {
        return tags.keySet().stream()
                .filter(tag -> journal(tag).scenarios().contains(scenario))
                .toList();
    }

    void remember(Batch batch) {
        if (add(batch)) {
            synchronized (forgetting) {
                forget(new ArrayList<>());
            }
        }
    }

    /** Says whether there is too much now. */
    private boolean add(Batch batch) {
        long more = batch.weight();
        synchronized (this) {
            Tag tag = tags.computeIfAbsent(
                    batch.tag(), any -> new Tag(engine.journals().application().child(), new LinkedHashMap<>()));
            batch.labels().forEach(tag.journal()::put);
            batch.scenarios().forEach(tag.journal()::markRun);
            batch.open().forEach(this::succeed);
            tag.batches().put(batch.serial(), batch);
            batches.put(batch.serial(), batch);
            weight += more;
            return weight > capacity;
        }
    }

    private void succeed(Receipt later) {
        Receipt earlier = later.recordedName() != null
                ? restored.put(later.row(), later)
                : restored.isEmpty() ? null : restored.remove(later.row());
        if (earlier != null) {
            earlier.succeededBy(later);
        }
    }

    /** Brings the memory and the archive down to the limit. The list starts with counts that are to be merged into those of their tags. */
    private void forget(List<Batch> gone) {
        List<Batch> counts;
        synchronized (this) {
            Set<String> before = forgotten.values().stream().map(Batch::serial).collect(Collectors.toSet());
            List.copyOf(gone).forEach(count -> countForgotten(count.tag(), count.forgotten(), count, gone));
            while (weight > capacity) {
                Batch oldest = batches.values().iterator().next();
                countForgotten(oldest.tag(), oldest.open().count(), oldest, gone);
                drop(oldest);
                gone.add(oldest);
            }
            while (forgotten.size() > MOST_FORGOTTEN_TAGS) {
                Batch oldest = forgotten.values().stream()
                        .filter(count -> !count.tag().equals(NONE))
                        .findFirst()
                        .orElseThrow();
                forgotten.remove(oldest.tag());
                countForgotten(NONE, oldest.forgotten(), oldest, gone);
                gone.add(oldest);
            }
            counts = forgotten.values().stream()
                    .filter(count -> !before.contains(count.serial()))
                    .toList();
        }
        replace(gone, counts);
    }

    private void countForgotten(String tag, long rows, Batch from, List<Batch> gone) {
        if (rows > 0) {
            Batch earlier = forgotten.remove(tag);
            forgotten.put(
                    tag, Batch.ofForgotten(tag, rows + (earlier == null ? 0 : earlier.forgotten()), from.drawer()));
            Optional.ofNullable(earlier).ifPresent(gone::add);
        }
    }

    private static void replace(List<Batch> gone, List<Batch> counts) {
        Stream.concat(gone.stream(), counts.stream())
                .map(Batch::drawer)
                .distinct()
                .forEach(drawer -> drawer.replace(in(drawer, gone), in(drawer, counts)));
    }

    private static List<Batch> in(Archive.Drawer drawer, List<Batch> all) {
        return all.stream().filter(batch -> batch.drawer().equals(drawer)).toList();
    }

    private synchronized void drop(Batch batch) {
        Tag tag = tags.get(batch.tag());
        if (batches.remove(batch.serial()) != null && tag != null) {
            weight -= batch.weight();
            batch.labels().forEach(tag.journal()::remove);
            batch.rows().stream()
                    .filter(receipt -> receipt.recordedName() != null)
                    .forEach(receipt -> restored.remove(receipt.row(), receipt));
            tag.batches().remove(batch.serial());
            if (tag.batches().isEmpty()) {
                tags.remove(batch.tag());
            }
        }
    }

    /** Oldest first. */
    synchronized List<Batch> batches() {
        return List.copyOf(batches.values());
    }

    synchronized List<Holding> holdings() {
        return Stream.concat(forgotten.keySet().stream(), tags.keySet().stream())
                .distinct()
                .map(name -> {
                    Tag tag = tags.get(name);
                    Batch count = forgotten.get(name);
                    return new Holding(
                            name,
                            tag == null ? List.of() : List.copyOf(tag.batches().values()),
                            tag == null ? List.of() : tag.journal().labels(),
                            count == null ? 0 : count.forgotten());
                })
                .toList();
    }

    /** Lets go of the batches that have no row left, and has the archive note what has become of the others. */
    void settle(List<Batch> touched) {
        Map<Boolean, List<Batch>> done = touched.stream()
                .collect(Collectors.partitioningBy(
                        batch -> batch.open().findAny().isEmpty()));
        List<Batch> gone = done.getOrDefault(true, List.of());
        gone.forEach(this::drop);
        replace(gone, List.of());
        done.getOrDefault(false, List.of()).forEach(batch -> batch.drawer().update(batch));
    }

    /** Tells the archive what the receipts have heard of the application's updates, inserts and deletions, which a later process cannot find out. */
    void handOver() {
        for (Batch batch : batches()) {
            if (batch.open().anyMatch(Receipt::hasNews)) {
                batch.drawer().refresh(batch);
            }
            if (batch.rows().stream().anyMatch(Receipt::isSucceeded)) {
                batch.drawer().update(batch);
            }
        }
    }

    /**
     * How many rows of the tags are no longer remembered.
     *
     * @param told whether that is said for the last time
     */
    long forgotten(Predicate<String> chosen, boolean told) {
        synchronized (forgetting) {
            List<Batch> counts;
            synchronized (this) {
                counts = forgotten.values().stream()
                        .filter(count -> chosen.test(count.tag()))
                        .toList();
                forgotten.keySet().removeIf(tag -> told && chosen.test(tag));
            }
            replace(told ? counts : List.of(), List.of());
            return counts.stream().mapToLong(Batch::forgotten).sum();
        }
    }
}
