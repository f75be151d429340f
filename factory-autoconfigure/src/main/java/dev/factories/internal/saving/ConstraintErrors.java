package dev.factories.internal.saving;

import dev.factories.FactoryException;
import dev.factories.internal.Advice;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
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
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Names the attribute behind a database's refusal. */
final class ConstraintErrors {
    private ConstraintErrors() {}

    /** The refusal itself, if it mentions no column of these objects. */
    static RuntimeException of(Attempt attempt, List<Item> items, RuntimeException refusal) {
        if (refusal instanceof FactoryException || refusal instanceof Rejection) {
            return refusal;
        }
        StoreRefusal reason = StoreRefusal.of(refusal);
        List<TypeModel> models =
                items.stream().map(item -> item.model).distinct().toList();
        for (TypeModel model : models) {
            Store.Objection objection = attempt.rows()
                    .stores()
                    .of(model.type())
                    .flatMap(store -> store.objection(model, refusal))
                    .orElse(null);
            if (objection != null) {
                return mayBeARace(attempt, items, model, objection, reason)
                        ? refusal
                        : failure(attempt, items, model, objection, refusal);
            }
        }
        return items.stream()
                .filter(any -> reason == StoreRefusal.CONSTRAINT)
                .flatMap(item -> tooLong(item)
                        .map(attribute -> failure(
                                attempt,
                                List.of(item),
                                item.model,
                                new Store.Objection("", List.of(attribute.name())),
                                refusal)))
                .findFirst()
                .orElse(refusal);
    }

    /** In the caller's transaction, another process may have taken a value that was drawn. That has advice of its own. */
    private static boolean mayBeARace(
            Attempt attempt, List<Item> items, TypeModel model, Store.Objection objection, StoreRefusal reason) {
        return reason == StoreRefusal.DUPLICATE
                && !attempt.rows().work().isOwn()
                && items.stream()
                        .filter(item -> item.model.equals(model))
                        .anyMatch(item -> item.node != null
                                && objection.paths().stream()
                                        .map(path -> model.path(path).get(0))
                                        .anyMatch(first -> item.node.isDrawn(first.slot())
                                                || (first.form().isObject()
                                                        && item.node.plan().assignment(first.slot()) == null)));
    }

    /** Not every database says which column a text was too long for. */
    private static Stream<Attribute> tooLong(Item item) {
        return item.model.attributes().stream()
                .filter(attribute -> attribute.isMapped()
                        && attribute.isReadable()
                        && attribute.read(item.object) instanceof String text
                        && text.codePointCount(0, text.length())
                                > attribute.rules().maxSize());
    }

    private static RuntimeException failure(
            Attempt attempt, List<Item> items, TypeModel model, Store.Objection objection, RuntimeException refusal) {
        StoreRefusal reason = StoreRefusal.of(refusal);
        String path = objection.paths().stream().findFirst().orElse(null);
        Failure failure = new Failure(
                reason == StoreRefusal.OTHER ? FailureKind.STORE : FailureKind.CONFLICT,
                attempt.headline() + ": saving failed.\n  " + Shown.cause(refusal) + "\nThe database refused "
                        + (path == null || reason == StoreRefusal.OTHER ? "a row of " + model : model + "." + path)
                        + (objection.rule().isEmpty() ? "" : ", by " + objection.rule()) + ". "
                        + (reason == StoreRefusal.DUPLICATE && path != null ? "A given value must be free. " : "")
                        + (path != null
                                ? advice(items, model, path)
                                : "It is about no value of the row. Instead, " + Advice.FIND.words()),
                refusal);
        if (path != null && reason != StoreRefusal.OTHER) {
            Item blamed = blamed(items, model, path);
            failure.about(Names.path(blamed.path.get(), path), besideTheField(blamed, path, objection, reason));
        }
        return failure.placed();
    }

    /** The database does not say which row it was. One whose text is too long is the likeliest, and then one that was given its value. */
    private static Item blamed(List<Item> items, TypeModel model, String path) {
        Attribute first = model.path(path).get(0);
        return items.stream()
                .filter(item -> item.model.equals(model))
                .min(Comparator.<Item, Boolean>comparing(item -> tooLong(item).noneMatch(first::equals))
                        .thenComparing(
                                item -> item.node == null || item.node.plan().assignment(first.slot()) == null))
                .orElseThrow();
    }

    private static String besideTheField(Item item, String path, Store.Objection objection, StoreRefusal reason) {
        if (reason == StoreRefusal.DUPLICATE) {
            return "is in use already";
        }
        Attribute first = item.model.path(path).get(0);
        if (first.name().equals(path)
                && first.isReadable()
                && first.read(item.object) == null
                && first.rules().isRequired()) {
            return "must have a value";
        }
        return tooLong(item)
                .filter(attribute -> attribute.name().equals(path))
                .map(attribute -> "must have at most " + attribute.rules().maxSize() + " characters")
                .findFirst()
                .orElse("is refused by " + (objection.rule().isEmpty() ? "the database" : objection.rule()));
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
