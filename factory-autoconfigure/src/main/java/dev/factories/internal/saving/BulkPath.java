package dev.factories.internal.saving;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.Graph;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.graph.Graph.Link;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.recipe.Layer;
import dev.factories.internal.store.BulkWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides whether a chunk of an insert can be written many rows at a time. It can if that gives the same rows and loses nothing. */
public final class BulkPath {

    private final Attempt attempt;
    private final Map<TypeModel, BulkWriter> writers = new HashMap<>();

    BulkPath(Attempt attempt) {
        this.attempt = attempt;
    }

    /**
     * Which way an insert of this attempt's objects would take, and why. Nothing unless they are rows.
     *
     * @param existing tells the objects that only stand in for rows
     */
    public static Optional<String> describe(Attempt attempt, Predicate<Object> existing) {
        if (!attempt.plan().model().isEntity()) {
            return Optional.empty();
        }
        Optional<String> obstacle;
        try {
            List<Item> order = SaveOrder.of(attempt, new Graph(attempt), new Cycles(attempt));
            obstacle = new BulkPath(attempt)
                    .obstacle(order.stream()
                            .filter(item -> !existing.test(item.object))
                            .toList());
        } catch (Failure loop) {
            return Optional.empty();
        }
        return Optional.of(obstacle.map(why -> "insert: object by object, because " + why)
                .orElse("insert: in bulk, because nothing needs the objects to be saved one by one"));
    }

    BulkWriter writerOf(TypeModel model) {
        return requireNonNull(writers.get(model));
    }

    /** The items are in the order of saving. */
    Optional<String> obstacle(List<Item> order) {
        if (attempt.has(Layer.Callback.Phase.AFTER_CREATE)) {
            return Optional.of("an afterCreate callback gets each saved object");
        } else if (attempt.backLinks().stream().anyMatch(GivenObjects::writesTheGiven)) {
            return Optional.of("an object that was passed in has to write the link");
        }
        for (int i = 0; i < order.size(); i++) {
            order.get(i).place = i;
        }
        for (Item item : order) {
            String why = writers.containsKey(item.model) ? null : ofType(item.model);
            why = why != null ? why : ofObject(item);
            if (why != null) {
                return Optional.of(item.model + " " + why);
            }
        }
        return Optional.empty();
    }

    private @Nullable String ofType(TypeModel model) {
        if (attempt.rows().stores().strategy(model.type()).isPresent()) {
            return "is saved by a PersistenceStrategy";
        } else if (model.id().isEmpty() && attempt.plan().options().tracked()) {
            return "has no key, so only its own insert can tell which row is tracked";
        }
        BulkWriter writer = attempt.rows()
                .stores()
                .of(model.type())
                .flatMap(store -> store.bulkWriter(model))
                .orElse(new BulkWriter.None("is in a store that saves one object at a time"));
        writers.put(model, writer);
        return writer.obstacle().orElse(null);
    }

    private @Nullable String ofObject(Item item) {
        if (Savers.own(item) != null) {
            return "has a saveWith";
        } else if (item.node != null && item.node.plan().options().keepsId()) {
            return "is given its id";
        }
        for (Link link : item.links) {
            Item target = link.target();
            if (target != null && isReference(link) && target.place >= item.place) {
                return "refers to a row that is saved after it, by "
                        + link.attribute().name();
            } else if (target == null && link.attribute().is(Flag.ONE_TO_MANY)) {
                return "takes over rows that exist, by " + link.attribute().name();
            }
        }
        for (Attribute attribute : item.model.attributes()) {
            if (attribute.is(Flag.WRITTEN_ON_FLUSH)
                    && !writerOf(item.model).writes(attribute)
                    && !Containers.contents(attribute.read(item.object)).isEmpty()) {
                return "has a collection that only Hibernate can write: " + attribute.name();
            }
        }
        return null;
    }

    /** Whether the holder's own row has the key of the other. */
    static boolean isReference(Link link) {
        return SaveOrder.isDependency(link) && !link.attribute().form().isPlural();
    }
}
