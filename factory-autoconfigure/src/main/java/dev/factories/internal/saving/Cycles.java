package dev.factories.internal.saving;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Identity;
import dev.factories.internal.assembly.KeyCopies;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.FailurePlaces;
import dev.factories.internal.graph.Graph.Item;
import dev.factories.internal.graph.Graph.Link;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Association;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import dev.factories.spi.FailureKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The required links that are written before the rows that they lead to: to the row itself, or through a key that the database
 * checks later. Those rows get their keys ahead of their inserts.
 */
final class Cycles {
    private final Attempt attempt;
    private final Set<Identity> ahead = new HashSet<>(0);
    private final List<Link> links = new ArrayList<>(0);

    Cycles(Attempt attempt) {
        this.attempt = attempt;
    }

    /** Hibernate would write null for a reference to an entity that has no row yet, so this is for plain tables. */
    static boolean mayLeadAhead(Link link) {
        Item target = requireNonNull(link.target());
        return isPlain(link.holder())
                && isPlain(target)
                && (link.holder().equals(target) || link.attribute().is(MappedAttribute.Flag.DEFERRABLE));
    }

    private static boolean isPlain(Item item) {
        MappedType mapping = item.model.mapping();
        return item.node != null && mapping != null && mapping.table().plainName() != null;
    }

    void add(Link link) {
        ahead.add(new Identity(link));
        links.add(link);
    }

    boolean leadsAhead(Link link) {
        return !ahead.isEmpty() && ahead.contains(new Identity(link));
    }

    /** Gives the rows that those links lead to their keys. */
    void drawKeys(List<Item> all) {
        Set<Identity> seen = new HashSet<>();
        links.forEach(link -> drawKey(link, all, seen));
    }

    private void drawKey(Link link, List<Item> all, Set<Identity> seen) {
        Item target = link.target();
        if (target == null || !isPlain(target) || !seen.add(new Identity(link))) {
            return;
        }
        for (Association.KeyCopy copy : link.attribute().keyCopies()) {
            Attribute key = target.model.get(copy.from());
            if (key.is(MappedAttribute.Flag.COPIED)) {
                target.links.stream()
                        .filter(own -> own.attribute().keyCopies().stream()
                                .anyMatch(other -> other.to().equals(copy.from())))
                        .forEach(own -> drawKey(own, all, seen));
                KeyCopies.copy(requireNonNull(target.node));
                target.object = target.node.object();
            } else if (key.is(MappedAttribute.Flag.GENERATED) && key.form().isUnset(key.read(target.object))) {
                draw(target.model, key, all);
            }
        }
    }

    /** For all of the call's rows of the table, or the database might give one of the others a key that was drawn. */
    private void draw(TypeModel model, Attribute key, List<Item> all) {
        List<Item> items = all.stream()
                .filter(item -> item.model.equals(model)
                        && item.node != null
                        && key.form().isUnset(key.read(item.object)))
                .toList();
        List<?> values = attempt.rows().store(model.type()).orElseThrow().valuesAhead(model, key.name(), items.size());
        if (values.isEmpty()) {
            throw new Failure(
                            FailureKind.MODEL,
                            attempt.headline() + ": a required relation leads back to " + model
                                    + ", and this database cannot tell " + key + " before the row is inserted. "
                                    + FailurePlaces.remedy(model, key.name()))
                    .placed();
        }
        for (int i = 0; i < items.size(); i++) {
            Node node = requireNonNull(items.get(i).node);
            node.change(key, key.convert(values.get(i)));
            items.get(i).object = node.object();
        }
    }

    /** Runs what writes the rows, and has those links' keys checked after it. */
    void deferring(Runnable writing) {
        Runnable work = writing;
        Set<TypeModel> deferred = new HashSet<>(0);
        for (Link link : links) {
            TypeModel model = link.holder().model;
            if (link.attribute().is(MappedAttribute.Flag.DEFERRABLE) && deferred.add(model)) {
                Runnable inner = work;
                work = () -> attempt.rows().store(model.type()).orElseThrow().deferringKeys(model, inner);
            }
        }
        work.run();
    }
}
