package dev.factories.endpoint;

import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Containing;
import dev.factories.internal.store.Store;
import dev.factories.internal.text.Keys;
import dev.factories.internal.text.Rendering;
import dev.factories.spi.FailureKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists a factory's existing rows. It searches only what the output shows, since a search would give a hidden value away bit by bit. */
final class RowSearch {

    private static final int LONGEST_TEXT = 200;
    private static final int DEEPEST_NESTING = 4;

    private final Engine engine;
    private final RequestLimits limits;

    RowSearch(Engine engine, RequestLimits limits) {
        this.engine = engine;
        this.limits = limits;
    }

    Map<String, Object> rows(String name, Exchange exchange) {
        Factory<Object> factory = engine.of(name);
        Keys query = exchange.parameters("q", "page", "size");
        Page page = Page.in(query, limits);
        String text = Objects.requireNonNullElse(query.text("q"), "");
        if (text.length() > LONGEST_TEXT || text.indexOf(0) >= 0) {
            throw Failure.input("\"q\" must have at most " + LONGEST_TEXT + " characters, and no U+0000 among them.");
        }
        TypeModel model = Inspection.modelOf(factory);
        Store store = engine.stores()
                .of(model.type())
                .filter(engine.stores().builtIn()::contains)
                .orElseThrow(() -> new Failure(
                        FailureKind.MODEL,
                        "The rows of " + Shown.value(name)
                                + " cannot be listed, because no entity mapping, repository or table holds them."));
        return engine.rows().within(model.type(), rows -> search(factory, store, text, page));
    }

    private Map<String, Object> search(Factory<Object> factory, Store store, String text, Page page) {
        TypeModel model = Inspection.modelOf(factory);
        List<String> shown = text.isEmpty()
                ? List.of()
                : texts(model, 1).filter(path -> survivesShaping(factory, path)).toList();
        List<String> searched = shown.stream()
                .filter(path -> store.canSearchInside(model, path))
                .toList();
        Containing containing = text.isEmpty() ? null : new Containing(text, searched, idIn(text, model));
        List<?> found = containing != null && searched.isEmpty() && containing.id() == null
                ? List.of()
                : store.select(model, new Store.Search(Map.of(), containing, false, page.offset(), page.limit()));
        Rendering rendering = new Rendering(engine);
        Map<String, Object> answer = page.of(
                found, row -> model.isMap() ? Inspection.shaped(factory, rendering.value(row)) : rendering.value(row));
        answer.put(
                "id",
                model.id().stream()
                        .map(path -> model.path(path).get(0).label())
                        .distinct()
                        .toList());
        if (searched.size() < shown.size()) {
            answer.put(
                    "unsearched",
                    shown.stream().filter(path -> !searched.contains(path)).toList());
        }
        return answer;
    }

    /** The paths of the texts that are shown for every row, whichever subtype it has. */
    private Stream<String> texts(TypeModel model, int depth) {
        Rendering rendering = new Rendering(engine);
        return model.attributes().stream()
                .filter(attribute -> !attribute.isVirtual() && rendering.mayShow(model, attribute))
                .filter(attribute -> attribute.isMapped() || !model.isEntity())
                .flatMap(attribute -> attribute.form().kind() == Form.Kind.NESTED && depth < DEEPEST_NESTING
                        ? texts(attribute.form().model(), depth + 1).map(path -> Names.path(attribute.name(), path))
                        : Stream.of(attribute.name())
                                .filter(any -> attribute.form().unwrapped().type() == String.class));
    }

    /** A definition's rules for JSON can leave a column of a table out. */
    private static boolean survivesShaping(Factory<Object> factory, String path) {
        TypeModel model = Inspection.modelOf(factory);
        String probe = "probe";
        return !model.isMap()
                || (Inspection.shaped(
                                        factory,
                                        new LinkedHashMap<>(
                                                Map.of(model.last(path).label(), probe)))
                                instanceof Map<?, ?> shaped
                        && shaped.containsValue(probe));
    }

    /** Null unless the text could be the id of a row. */
    private static @Nullable Object idIn(String text, TypeModel model) {
        Attribute id = model.id().size() == 1 ? model.last(model.id().get(0)) : null;
        try {
            return id == null || id.form().kind() != Form.Kind.VALUE ? null : id.convert(text);
        } catch (FactoryException noId) {
            return null;
        }
    }
}
