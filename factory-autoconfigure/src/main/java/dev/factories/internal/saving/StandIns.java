package dev.factories.internal.saving;

import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Graph.Link;
import java.util.ArrayList;
import java.util.List;

/** A cascade refuses a detached object, so a managed one stands in for it until the transaction ends. */
final class StandIns {

    private record StandIn(Link link, Object managed) {}

    private final Attempt attempt;
    private final List<StandIn> standIns = new ArrayList<>(0);

    StandIns(Attempt attempt) {
        this.attempt = attempt;
    }

    void attachIfCascaded(Link link, ReferenceRewriting rewriting) {
        if (!SaveOrder.cascades(link)) {
            return;
        }
        Object managed = attempt.rows()
                .store(attempt.rows().modelOf(link.object()).type())
                .map(store -> store.attach(link.object()))
                .orElse(link.object());
        if (managed != link.object()) {
            rewriting.replace(link, link.object(), managed);
            if (attempt.mode().keepsObjects()) {
                if (standIns.isEmpty()) {
                    attempt.rows().work().afterTransaction(this::putBack);
                }
                standIns.add(new StandIn(link, managed));
            }
        }
    }

    private void putBack() {
        ReferenceRewriting rewriting = new ReferenceRewriting();
        standIns.forEach(standIn -> rewriting.replace(
                standIn.link(), standIn.managed(), standIn.link().object()));
        rewriting.finish();
    }
}
