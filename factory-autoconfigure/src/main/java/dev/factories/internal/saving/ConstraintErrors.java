package dev.factories.internal.saving;

import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.FailurePlaces;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.graph.Rejection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.spi.FailureKind;
import java.util.List;

/** Names the attribute behind a database's refusal. */
final class ConstraintErrors {
    private ConstraintErrors() {}

    /** The refusal itself, if it mentions no column of these objects. */
    static RuntimeException of(Attempt attempt, List<Item> items, RuntimeException refusal) {
        StoreRefusal reason = StoreRefusal.of(refusal);
        // In the caller's transaction a duplicate may come from a race, which has advice of its own.
        if (refusal instanceof FactoryException
                || refusal instanceof Rejection
                || (reason == StoreRefusal.DUPLICATE && !attempt.rows().work().isOwn())) {
            return refusal;
        }
        for (TypeModel model : items.stream().map(item -> item.model).distinct().toList()) {
            Store.Objection objection = attempt.rows()
                    .stores()
                    .of(model.type())
                    .flatMap(store -> store.objection(model, refusal))
                    .orElse(null);
            if (objection != null) {
                String path = objection.paths().stream().findFirst().orElse(null);
                String advice = path != null
                        ? advice(items, model, path)
                        : "It is about no value of the row. Use the row that is there: .findOrCreate().";
                return new Failure(
                                reason == StoreRefusal.OTHER ? FailureKind.STORE : FailureKind.CONFLICT,
                                attempt.headline() + ": saving failed.\n  " + Shown.cause(refusal)
                                        + "\nThe database refused "
                                        + (path == null || reason == StoreRefusal.OTHER
                                                ? "a row of " + model
                                                : model + "." + path)
                                        + (objection.rule().isEmpty() ? "" : ", by " + objection.rule()) + ". "
                                        + (reason == StoreRefusal.DUPLICATE && path != null
                                                ? "A given value must be free. "
                                                : "")
                                        + advice,
                                refusal)
                        .placed();
            }
        }
        return refusal;
    }

    private static String advice(List<Item> items, TypeModel model, String path) {
        boolean passedIn = items.stream()
                .filter(item -> item.model.equals(model))
                .flatMap(item -> item.links.stream())
                .anyMatch(
                        link -> link.target() == null && link.attribute().name().equals(path));
        Attribute attribute = model.find(path);
        boolean given = attribute != null
                && items.stream()
                        .anyMatch(item -> item.model.equals(model)
                                && item.node != null
                                && item.node.plan().assignment(attribute.slot()) != null);
        return passedIn
                ? "The object that was given for it has an id, but may have no row: it was stubbed, deleted, rolled back"
                        + " or is not committed yet. Pass one that is saved, or one with no id."
                : given
                        ? "Change the value that the call or a definition gives it."
                        : FailurePlaces.remedy(model, path);
    }
}
