package dev.factories.internal.saving;

import dev.factories.internal.Failure;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Graph;
import java.util.List;

/** Keeps the relations that were asked to stay unsaved out of the store's sight. */
final class Unsaved {
    private final Attempt attempt;
    private final List<Graph.Link> links;

    Unsaved(Attempt attempt, Graph graph) {
        this.attempt = attempt;
        this.links = graph.toUnsaved();
        for (Graph.Link link : links) {
            if (!link.attribute().form().isPlural() && link.attribute().rules().isRequired()) {
                throw Failure.input(attempt.headline() + ": " + link.attribute()
                                + " is required, so it cannot stay unsaved. Leave out unsaved(), or use build().")
                        .placed();
            }
        }
    }

    void hide() {
        ReferenceRewriting.hide(links);
    }

    /** A managed object that refers to an unsaved one would save it, or fail, at the next flush. */
    void restore(List<Graph.Item> saved) {
        if (!links.isEmpty()) {
            saved.forEach(
                    item -> attempt.rows().store(item.model.type()).ifPresent(store -> store.detach(item.object)));
            ReferenceRewriting.show(links);
        }
    }
}
