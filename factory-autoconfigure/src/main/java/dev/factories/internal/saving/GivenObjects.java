package dev.factories.internal.saving;

import static java.util.Objects.requireNonNull;

import dev.factories.Strategy;
import dev.factories.internal.Identity;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Graph;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.store.Store;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The far side of relations to objects that the call did not make. Saved ones are touched as little as possible. */
public final class GivenObjects {

    private GivenObjects() {}

    /** An unsaved object belongs to the graph, and learns of its new child at once. */
    public static void linkUnsaved(Attempt attempt) {
        if (attempt.backLinks().isEmpty()) {
            return;
        }
        PointingBack pointingBack = new PointingBack(attempt);
        attempt.backLinks().removeIf(link -> {
            boolean unsaved = !attempt.rows().isSaved(link.given());
            if (unsaved) {
                pointingBack.tell(link.given(), link);
            }
            return unsaved;
        });
    }

    /** A saved object learns of it after the save: always if its side writes the link, else only where it is loaded. */
    static void linkSaved(Attempt attempt, Journal journal) {
        PointingBack pointingBack = new PointingBack(attempt);
        for (Attempt.BackLink link : attempt.backLinks()) {
            if (link.child().strategy() != Strategy.CREATE) {
                continue;
            }
            Optional<Store> store =
                    attempt.rows().store(attempt.rows().modelOf(link.given()).type());
            Object managed =
                    store.isPresent() && writesTheGiven(link) ? store.get().attach(link.given()) : null;
            if (managed != null) {
                pointingBack.tell(store.get().unproxy(managed), link);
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
                    pointingBack.tell(given, link);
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
        Set<Identity> loaded = new HashSet<>();
        for (Attempt.BackLink link : attempt.backLinks()) {
            Attribute inverse = indexedInverse(link);
            if (inverse != null) {
                attempt.rows()
                        .store(attempt.rows().modelOf(link.given()).type())
                        .map(store -> inverse.read(store.unproxy(store.attach(link.given()))))
                        .filter(collection -> loaded.add(new Identity(collection)))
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
            ReferenceRewriting.hide(toGiven);
            journal.created()
                    .forEach(entry -> attempt.rows()
                            .store(entry.object().getClass())
                            .ifPresent(store -> store.detach(entry.object())));
            ReferenceRewriting.show(toGiven);
        }
    }
}
