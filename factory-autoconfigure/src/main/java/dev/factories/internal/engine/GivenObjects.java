package dev.factories.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.factories.Strategy;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Store;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The far side of relations to objects that the call did not make. Saved ones are touched as little as possible. */
final class GivenObjects {

    private GivenObjects() {}

    /** An unsaved object belongs to the graph, and learns of its new child at once. */
    static void linkUnsaved(Call call) {
        call.backLinks().removeIf(link -> {
            boolean unsaved = !ExistingRows.isSaved(call, link.given());
            if (unsaved) {
                pointBack(call, link.given(), link);
            }
            return unsaved;
        });
    }

    /** A saved object learns of it after the save: always if its side writes the link, else only where it is loaded. */
    static void linkSaved(Call call) {
        for (Call.BackLink link : call.backLinks()) {
            if (link.child().strategy() != Strategy.CREATE) {
                continue;
            }
            Optional<Store> store = call.store(call.modelOf(link.given()).type());
            Object managed =
                    store.isPresent() && writesTheGiven(link) ? store.get().attach(link.given()) : null;
            if (managed != null) {
                pointBack(call, store.get().unproxy(managed), link);
                Optional.ofNullable(link.relation().inverseIn(call.modelOf(managed)))
                        .ifPresent(inverse -> call.engine()
                                .journals
                                .current()
                                .addRole(link.child().object(), inverse));
            }
            if (managed != link.given()
                    && !call.isBulk()
                    && store.map(found -> found.isLoaded(link.given())).orElse(true)) {
                Object given = requireNonNull(call.open(link.given()));
                Attribute inverse = link.relation().inverseIn(call.modelOf(given));
                Object current = inverse == null ? null : inverse.read(given);
                if (current == null
                        || store.map(found -> found.isLoaded(current)).orElse(true)) {
                    pointBack(call, given, link);
                }
            }
        }
    }

    /** Whether the link is written from the side of the object that was there already. */
    static boolean writesTheGiven(Call.BackLink link) {
        return link.relation().isMappedByOther() || indexedInverse(link) != null;
    }

    /** The given object's collection, if that is what writes the child's position or map key. */
    private static @Nullable Attribute indexedInverse(Call.BackLink link) {
        Attribute inverse = link.relation().inverseIn(link.child().call().modelOf(link.given()));
        return inverse != null
                        && inverse.is(MappedAttribute.Flag.WRITTEN_ON_FLUSH)
                        && inverse.isMappedByOther()
                        && inverse.mapKey() == null
                ? inverse
                : null;
    }

    /** Loads the indexed collections that are to gain a child. Once its row is there with no index, they cannot be read. */
    static void loadIndexed(Call call) {
        for (Call.BackLink link : call.backLinks()) {
            Attribute inverse = indexedInverse(link);
            if (inverse != null) {
                call.store(call.modelOf(link.given()).type())
                        .map(store -> inverse.read(store.unproxy(store.attach(link.given()))))
                        .ifPresent(collection -> Containers.contents(collection).forEach(element -> {}));
            }
        }
    }

    /** Has the store let go of what a call saved, where no cascade can take the caller's objects along, or bring these back. */
    static void detachNew(Call call, List<Graph.Item> saved) {
        if (call.backLinks().stream().noneMatch(GivenObjects::writesTheGiven)) {
            List<Graph.Link> toGiven = saved.stream()
                    .flatMap(item -> item.links.stream())
                    .filter(link -> link.target() == null)
                    .toList();
            toGiven.forEach(link -> Links.replace(link, link.object(), null));
            call.engine()
                    .journals
                    .current()
                    .created()
                    .forEach(entry ->
                            call.store(entry.object().getClass()).ifPresent(store -> store.detach(entry.object())));
            toGiven.forEach(link -> Links.replace(link, null, link.object()));
        }
    }

    private static void pointBack(Call call, Object given, Call.BackLink link) {
        TypeModel model = call.modelOf(given);
        Attribute inverse = link.relation().inverseIn(model);
        if (inverse == null) {
            return;
        }
        Object child = link.child().object();
        Object before = inverse.read(given);
        Runnable undo;
        if (!inverse.form().isPlural()) {
            model.change(given, inverse, child);
            undo = () -> model.change(given, inverse, before);
        } else if (Relations.add(link.child(), model, given, inverse, child)) {
            undo = () -> Containers.contents(inverse.read(given)).removeIf(element -> element == child);
        } else {
            return;
        }
        if (call.mayRead()) {
            call.work().onFailure(undo);
        }
    }

    /** A cascade refuses a detached object. The caller's own instance is put back when the transaction ends. */
    static void attachIfCascaded(Call call, Graph.Link link) {
        if (SaveOrder.cascades(link)) {
            Object managed = call.store(call.modelOf(link.object()).type())
                    .map(store -> store.attach(link.object()))
                    .orElse(link.object());
            if (managed != link.object()) {
                Links.replace(link, link.object(), managed);
                if (!call.isBulk()) {
                    call.work().afterTransaction(() -> Links.replace(link, managed, link.object()));
                }
            }
        }
    }
}
