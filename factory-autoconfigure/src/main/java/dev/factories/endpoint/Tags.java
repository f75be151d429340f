package dev.factories.endpoint;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.Removal;
import dev.factories.internal.store.RowId;
import dev.factories.internal.text.Keys;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What the endpoint has created and labelled, by tag. Past a limit, the oldest requests are forgotten; their rows stay. */
final class Tags {
    static final String NONE = "";
    private static final int LONGEST = 200;

    /** What one request left behind. */
    private record Batch(long number, String tag, List<Receipt> rows, List<Journal.Label> labels, int weight) {}

    private record Tag(Journal journal, Map<Long, Batch> batches) {}

    private final Engine engine;
    private final int capacity;
    private final TreeMap<Long, Batch> batches = new TreeMap<>();
    private final Map<String, Tag> tags = new HashMap<>();
    private long requests;
    private long weight;
    private long forgotten;

    Tags(Engine engine, int capacity) {
        this.engine = engine;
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

    /** A journal for a request, which sees its tag's labels and scenarios. */
    synchronized Journal open(String tag) {
        Tag known = tags.get(tag);
        return (known == null ? engine.journals().application() : known.journal()).owningChild();
    }

    /** Keeps receipts and ids rather than objects. */
    void remember(String tag, Journal journal) {
        List<Receipt> rows = journal.receipts();
        List<Journal.Label> labels = new ArrayList<>();
        int size = rows.size();
        for (Journal.Label label : journal.labels()) {
            List<RowId> ids = label.records().get().stream()
                    .flatMap(record -> engine.rows().idOf(record).stream())
                    .toList();
            labels.add(byIds(label.name(), label.plural(), ids));
            size += 1 + ids.size();
        }
        if (size > 0) {
            add(tag, rows, labels, size, journal.scenarios());
        }
    }

    private Journal.Label byIds(String name, boolean plural, List<RowId> ids) {
        return new Journal.Label(
                name,
                plural,
                () -> ids.stream()
                        .<Object>map(id -> engine.rows()
                                .find(id)
                                .orElseThrow(() -> Failure.input(
                                        "The record with the label " + Shown.value(name) + " has been deleted.")))
                        .toList());
    }

    private synchronized void add(
            String name, List<Receipt> rows, List<Journal.Label> labels, int size, Set<String> scenarios) {
        Batch batch = new Batch(++requests, name, rows, labels, size);
        Tag tag = tags.computeIfAbsent(
                name, any -> new Tag(engine.journals().application().child(), new LinkedHashMap<>()));
        labels.forEach(tag.journal()::put);
        scenarios.forEach(tag.journal()::markRun);
        tag.batches().put(batch.number(), batch);
        batches.put(batch.number(), batch);
        weight += size;
        while (weight > capacity) {
            Batch oldest = batches.firstEntry().getValue();
            forgotten += oldest.rows().stream().filter(Receipt::isOpen).count();
            drop(oldest);
        }
    }

    private synchronized void drop(Batch batch) {
        Tag tag = tags.get(batch.tag());
        if (batches.remove(batch.number()) != null && tag != null) {
            weight -= batch.weight();
            batch.labels().forEach(tag.journal()::remove);
            tag.batches().remove(batch.number());
            if (tag.batches().isEmpty()) {
                tags.remove(batch.tag());
            }
        }
    }

    /** With no tag, what was created under any tag or none. */
    Map<String, Object> delete(String tag, boolean dependents) {
        List<Batch> chosen;
        long lost;
        synchronized (this) {
            chosen = batches.values().stream()
                    .filter(batch -> tag.equals(NONE) || batch.tag().equals(tag))
                    .toList();
            lost = forgotten;
        }
        Removal removal = engine.cleaning()
                .delete(chosen.stream().flatMap(batch -> batch.rows().stream()).toList(), dependents);
        chosen.stream()
                .filter(batch -> batch.rows().stream().noneMatch(Receipt::isOpen))
                .forEach(this::drop);
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("deleted", removal.deleted());
        if (!removal.kept().isEmpty()) {
            answer.put("kept", removal.kept());
            answer.put("reasons", removal.reasons());
        }
        if (lost > 0) {
            answer.put("forgotten", lost);
        }
        return answer;
    }
}
