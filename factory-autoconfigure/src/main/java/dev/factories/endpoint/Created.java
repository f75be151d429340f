package dev.factories.endpoint;

import dev.factories.internal.Failure;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Batch;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.store.Receipt;
import dev.factories.internal.store.Removal;
import dev.factories.internal.text.Keys;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Lists what the endpoint has created, and deletes it. */
final class Created {

    private final Engine engine;
    private final RequestLimits limits;
    private final Tags tags;

    Created(Engine engine, RequestLimits limits, Tags tags) {
        this.engine = engine;
        this.limits = limits;
        this.tags = tags;
    }

    Map<String, Object> tags(Exchange exchange) {
        if (StringUtils.hasLength(exchange.query())) {
            throw Failure.input("This request lists all tags, and takes no query.");
        }
        tags.drawer(false);
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("tags", tags.holdings().stream().map(this::holding).toList());
        answer.put("labels", labels(engine.journals().application().labels()));
        return answer;
    }

    private Map<String, @Nullable Object> holding(Tags.Holding holding) {
        Map<String, @Nullable Object> entry = new LinkedHashMap<>();
        entry.put("tag", holding.tag().equals(Tags.NONE) ? null : holding.tag());
        entry.put("created", counts(holding.batches().stream().flatMap(Batch::open)));
        entry.put("forgotten", holding.forgotten());
        entry.put("labels", labels(holding.labels()));
        return entry;
    }

    private List<Map<String, @Nullable Object>> labels(List<Journal.Label> labels) {
        return labels.stream().map(this::label).toList();
    }

    private Map<String, @Nullable Object> label(Journal.Label label) {
        Journal.Summary summary = Optional.ofNullable(label.summary())
                .map(Supplier::get)
                .orElseGet(() -> {
                    List<Object> records = label.records().get();
                    return new Journal.Summary(
                            records.isEmpty() ? null : engine.directory().nameOf(records.get(0)), records.size());
                });
        Map<String, @Nullable Object> entry = new LinkedHashMap<>();
        entry.put("name", label.name());
        entry.put("factory", summary.factory());
        entry.put("count", summary.count());
        entry.put("plural", label.plural());
        return entry;
    }

    private Map<String, Long> counts(Stream<Receipt> receipts) {
        return receipts.collect(Collectors.groupingBy(this::factoryOf, TreeMap::new, Collectors.counting()));
    }

    private String factoryOf(Receipt receipt) {
        String recorded = receipt.recordedName();
        return recorded != null ? recorded : engine.directory().nameOfType(receipt.type());
    }

    /** Oldest first. */
    Map<String, Object> rows(Exchange exchange) {
        Keys query = exchange.parameters("tag", "untagged", "page", "size");
        Page page = Page.in(query, limits);
        Predicate<String> chosen = chosen(query);
        List<Map.Entry<Batch, Receipt>> found = batches().stream()
                .filter(batch -> chosen.test(batch.tag()))
                .flatMap(batch -> batch.open().map(receipt -> Map.entry(batch, receipt)))
                .skip(page.offset())
                .limit(page.limit())
                .toList();
        return page.of(found, row -> {
            Map<String, @Nullable Object> item = new LinkedHashMap<>();
            item.put("factory", factoryOf(row.getValue()));
            item.put("id", Visit.idOf(row.getKey(), row.getValue()));
            return item;
        });
    }

    /** With those of earlier processes. */
    List<Batch> batches() {
        tags.drawer(false);
        return tags.batches();
    }

    /** One tag, or the requests that have none, or else all. */
    private static Predicate<String> chosen(Keys query) {
        String tag = Tags.nameIn(query);
        boolean untagged = flag(query, "untagged");
        if (untagged && !tag.equals(Tags.NONE)) {
            throw Failure.input("The query has both \"tag\" and \"untagged\". Leave one out.");
        }
        return untagged || !tag.equals(Tags.NONE) ? tag::equals : any -> true;
    }

    /** A parameter with no value counts as true. */
    static boolean flag(Keys query, String name) {
        String text = Objects.requireNonNullElse(query.text(name), "false");
        return text.isEmpty() || (Boolean) Conversion.convert("\"" + name + "\"", Boolean.class, text);
    }

    Map<String, Object> delete(Keys query) {
        Predicate<String> chosen = chosen(query);
        boolean dependents = flag(query, "dependents");
        boolean preview = flag(query, "preview");
        List<Batch> all = batches();
        List<Batch> own = all.stream().filter(batch -> chosen.test(batch.tag())).toList();
        List<Batch> others = all.stream()
                .filter(batch -> dependents && !chosen.test(batch.tag()))
                .toList();
        Removal removal = engine.cleaning()
                .delete(
                        own.stream().flatMap(Batch::open).toList(),
                        new Removal.Terms(
                                dependents,
                                preview,
                                others.stream().flatMap(Batch::open).toList()));
        if (!preview) {
            tags.settle(own);
        }

        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("deleted", removal.deleted());
        if (!removal.kept().isEmpty()) {
            answer.put("kept", removal.kept());
            answer.put("reasons", removal.reasons());
        }
        if (dependents) {
            answer.put("otherTags", sweptAlong(others, removal.sweptAlong(), preview));
        }
        long forgotten = tags.forgotten(chosen, !preview);
        if (forgotten > 0) {
            answer.put("forgotten", forgotten);
        }
        if (preview) {
            answer.put("preview", true);
        }
        return answer;
    }

    /** Takes note of rows that went as dependents, and counts them by tag. A key in JSON cannot be null, so no tag is the empty text. */
    Map<String, Map<String, Long>> sweptAlong(List<Batch> among, Set<Receipt> receipts, boolean preview) {
        List<Batch> batches = among.stream()
                .filter(batch -> batch.rows().stream().anyMatch(receipts::contains))
                .toList();
        if (!preview) {
            tags.settle(batches);
        }
        Map<String, Map<String, Long>> byTag = new TreeMap<>();
        for (Batch batch : batches) {
            Map<String, Long> ofTag = byTag.computeIfAbsent(batch.tag(), any -> new TreeMap<>());
            counts(batch.rows().stream().filter(receipts::contains))
                    .forEach((name, count) -> ofTag.merge(name, count, Long::sum));
        }
        return byTag;
    }
}
