package dev.factories.internal.saving;

import static java.util.Objects.requireNonNull;

import dev.factories.Strategy;
import dev.factories.internal.assembly.Relations;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Graph;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Store;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The far side of relations to objects that the call did not make. Saved ones are touched as little as possible. */
public final class GivenObjects {

    private GivenObjects() {}

    /** An unsaved object belongs to the graph, and learns of its new child at once. */
    public static void linkUnsaved(Attempt attempt) {
        attempt.backLinks().removeIf(link -> {
            boolean unsaved = !attempt.rows().isSaved(link.given());
            if (unsaved) {
                pointBack(attempt, link.given(), link);
            }
            return unsaved;
        });
    }

    /** A saved object learns of it after the save: always if its side writes the link, else only where it is loaded. */
    static void linkSaved(Attempt attempt, Journal journal) {
        for (Attempt.BackLink link : attempt.backLinks()) {
            if (link.child().strategy() != Strategy.CREATE) {
                continue;
            }
            Optional<Store> store =
                    attempt.rows().store(attempt.rows().modelOf(link.given()).type());
            Object managed =
                    store.isPresent() && writesTheGiven(link) ? store.get().attach(link.given()) : null;
            if (managed != null) {
                pointBack(attempt, store.get().unproxy(managed), link);
                Optional.ofNullable(link.relation().inverseIn(attempt.rows().modelOf(managed)))
                        .ifPresent(inverse -> journal.addRole(link.child().object(), inverse));
            }
            if (managed != link.given()
                    && attempt.mode().keepsObjects()
                    && store.map(found -> found.isLoaded(link.given())).orElse(true)) {
                Object given = requireNonNull(attempt.rows().open(link.given()));
                Attribute inverse = link.relation().inverseIn(attempt.rows().modelOf(given));
                Object current = inverse == null ? null : inverse.read(given);
                if (current == null
                        || store.map(found -> found.isLoaded(current)).orElse(true)) {
                    pointBack(attempt, given, link);
                }
            }
        }
    }

    /** Whether the link is written from the side of the object that was there already. */
    static boolean writesTheGiven(Attempt.BackLink link) {
        return link.relation().isMappedByOther() || indexedInverse(link) != null;
    }

    /** The given object's collection, if that is what writes the child's position or map key. */
    private static @Nullable Attribute indexedInverse(Attempt.BackLink link) {
        Attribute inverse =
                link.relation().inverseIn(link.child().attempt().rows().modelOf(link.given()));
        return inverse != null
                        && inverse.is(MappedAttribute.Flag.WRITTEN_ON_FLUSH)
                        && inverse.isMappedByOther()
                        && inverse.mapKey() == null
                ? inverse
                : null;
    }

    /** Loads the indexed collections that are to gain a child. Once its row is there with no index, they cannot be read. */
    static void loadIndexed(Attempt attempt) {
        for (Attempt.BackLink link : attempt.backLinks()) {
            Attribute inverse = indexedInverse(link);
            if (inverse != null) {
                attempt.rows()
                        .store(attempt.rows().modelOf(link.given()).type())
                        .map(store -> inverse.read(store.unproxy(store.attach(link.given()))))
                        .ifPresent(collection -> Containers.contents(collection).forEach(element -> {}));
            }
        }
    }

    /** Has the store let go of what a call saved, where no cascade can take the caller's objects along, or bring these back. */
    static void detachNew(Attempt attempt, Journal journal, List<Graph.Item> saved) {
        if (attempt.backLinks().stream().noneMatch(GivenObjects::writesTheGiven)) {
            List<Graph.Link> toGiven = saved.stream()
                    .flatMap(item -> item.links.stream())
                    .filter(link -> link.target() == null)
                    .toList();
            toGiven.forEach(link -> ReferenceRewriting.replace(link, link.object(), null));
            journal.created()
                    .forEach(entry -> attempt.rows()
                            .store(entry.object().getClass())
                            .ifPresent(store -> store.detach(entry.object())));
            toGiven.forEach(link -> ReferenceRewriting.replace(link, null, link.object()));
        }
    }

    private static void pointBack(Attempt attempt, Object given, Attempt.BackLink link) {
        TypeModel model = attempt.rows().modelOf(given);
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
        if (attempt.rows().mayRead()) {
            attempt.rows().work().onFailure(undo);
        }
    }

    /** A cascade refuses a detached object. The caller's own instance is put back when the transaction ends. */
    static void attachIfCascaded(Attempt attempt, Graph.Link link) {
        if (SaveOrder.cascades(link)) {
            Object managed = attempt.rows()
                    .store(attempt.rows().modelOf(link.object()).type())
                    .map(store -> store.attach(link.object()))
                    .orElse(link.object());
            if (managed != link.object()) {
                ReferenceRewriting.replace(link, link.object(), managed);
                if (attempt.mode().keepsObjects()) {
                    attempt.rows()
                            .work()
                            .afterTransaction(() -> ReferenceRewriting.replace(link, managed, link.object()));
                }
            }
        }
    }
}
