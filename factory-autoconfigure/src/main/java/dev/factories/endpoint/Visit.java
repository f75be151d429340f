package dev.factories.endpoint;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Archive;
import dev.factories.internal.journal.Batch;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.RowId;
import dev.factories.internal.text.Json;
import dev.factories.internal.text.Rendering;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One try at a request: the journal that it runs in, and what is to be remembered of it. */
final class Visit implements Journal.Request {

    private static final int MOST_TAGS_NAMED = 3;

    private final Engine engine;
    private final Tags tags;
    private final String tag;
    private final Archive.Drawer drawer;
    private final Journal journal;
    private final Map<Receipt, String> ids = new HashMap<>(0);
    private @Nullable Batch batch;

    Visit(Engine engine, Tags tags, String tag, Archive.Drawer drawer) {
        this.engine = engine;
        this.tags = tags;
        this.tag = tag;
        this.drawer = drawer;
        this.journal = engine.journals().forRequest(tags.journal(tag), drawer.era(), this);
    }

    Journal journal() {
        return journal;
    }

    /** Notes the ids while the objects are at hand. Most follow from their receipts, and so take no memory. */
    @Override
    public synchronized void created(List<Journal.Entry> entries) {
        Rendering rendering = new Rendering(engine);
        for (Journal.Entry entry : entries) {
            Receipt receipt = entry.receipt();
            if (receipt != null) {
                Map<String, @Nullable Object> id = rendering.reference(entry.object());
                if (!id.equals(plainId(receipt))) {
                    ids.put(receipt, new String(Json.write(id), StandardCharsets.UTF_8));
                }
            }
        }
    }

    private static Map<String, @Nullable Object> plainId(Receipt receipt) {
        Object key = receipt.key().size() == 1 ? receipt.key().get(0) : null;
        return Collections.singletonMap("id", key == null || key instanceof Number ? key : key.toString());
    }

    /** The id of one of a batch's rows, as a relation to it is written. */
    static @Nullable Object idOf(Batch batch, Receipt receipt) {
        String noted = batch.ids().get(receipt);
        return noted == null ? plainId(receipt) : Json.read(noted.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public Optional<String> outOfReach(String label) {
        List<String> others = tags.giving(label);
        return others.isEmpty()
                ? Optional.empty()
                : Optional.of("There is no label " + Shown.value(label) + " " + under(List.of(tag)) + ". It was given "
                        + under(others) + ", and only requests with the same tag can use it.");
    }

    /** Where something happened, in words. */
    static String under(List<String> tags) {
        return tags.stream()
                        .limit(MOST_TAGS_NAMED)
                        .map(tag -> tag.equals(Tags.NONE)
                                ? "among the requests with no tag"
                                : "under the tag " + Shown.value(tag))
                        .collect(Collectors.joining(" and "))
                + (tags.size() > MOST_TAGS_NAMED ? " and " + Shown.count(tags.size() - MOST_TAGS_NAMED, "other") : "");
    }

    /** The last step in the request's transaction. */
    void write() {
        Batch left = batch();
        if (left.weight() > 0) {
            drawer.write(left, journal);
        }
    }

    /** Once rows have been committed. */
    void remember() {
        Batch left = batch();
        if (left.weight() > 0) {
            tags.remember(left);
        }
    }

    /** Keeps receipts and ids rather than objects. */
    private synchronized Batch batch() {
        if (batch == null) {
            batch = new Batch(
                    Batch.nextSerial(),
                    tag,
                    journal.receipts(),
                    Map.copyOf(ids),
                    journal.labels().stream().map(label -> byIds(engine, label)).toList(),
                    journal.scenarios(),
                    0,
                    drawer);
        }
        return batch;
    }

    private static Journal.Label byIds(Engine engine, Journal.Label label) {
        String name = label.name();
        List<RowId> ids = label.records().get().stream()
                .flatMap(record -> engine.rows().idOf(record).stream())
                .toList();
        return new Journal.Label(
                name,
                label.plural(),
                () -> ids.stream()
                        .<Object>map(id -> engine.rows()
                                .find(id)
                                .orElseThrow(() -> Failure.input(
                                        "The record with the label " + Shown.value(name) + " has been deleted.")))
                        .toList(),
                () -> new Journal.Summary(
                        ids.isEmpty()
                                ? null
                                : engine.directory().nameOfType(ids.get(0).type()),
                        ids.size()));
    }
}
