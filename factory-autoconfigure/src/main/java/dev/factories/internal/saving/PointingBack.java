package dev.factories.internal.saving;

import dev.factories.internal.Identity;
import dev.factories.internal.assembly.Additions;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.TypeModel;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Tells given objects of their new children, and takes that back if the call fails. */
final class PointingBack {

    private record Place(Identity given, Attribute collection) {}

    private final Attempt attempt;
    private final Additions additions = new Additions();
    private final Map<Place, Set<Identity>> added = new HashMap<>(0);

    PointingBack(Attempt attempt) {
        this.attempt = attempt;
    }

    void tell(Object given, Attempt.BackLink link) {
        TypeModel model = attempt.rows().modelOf(given);
        Attribute inverse = link.relation().inverseIn(model);
        if (inverse == null) {
            return;
        }
        Object child = link.child().object();
        if (!inverse.form().isPlural()) {
            Object before = inverse.read(given);
            model.change(given, inverse, child);
            onFailure(() -> model.change(given, inverse, before));
        } else if (additions.add(link.child(), model, given, inverse, child)) {
            added.computeIfAbsent(new Place(new Identity(given), inverse), this::removedOnFailure)
                    .add(new Identity(child));
        }
    }

    private Set<Identity> removedOnFailure(Place place) {
        Set<Identity> children = new HashSet<>();
        onFailure(
                () -> Containers.contents(place.collection().read(place.given().object()))
                        .removeIf(element -> children.contains(new Identity(element))));
        return children;
    }

    private void onFailure(Runnable undo) {
        if (attempt.rows().mayRead()) {
            attempt.rows().work().onFailure(undo);
        }
    }
}
