package dev.factories.internal.graph;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Identity;
import dev.factories.internal.Names;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The objects of a call as they stand after the callbacks. It is read from the objects themselves, so it includes what
 * callbacks, constructors and the caller added.
 */
public final class Graph {

    /** An object that is not saved yet: an entity, something embedded in one, or a plain object. */
    public static final class Item {
        public final TypeModel model;
        public final @Nullable Node node;
        final @Nullable Item enclosing;
        public final Supplier<String> path;
        public final List<Link> links = new ArrayList<>(0);
        /** The other halves of map entries that were taken out until their values or keys are saved, by their links. */
        public final Map<Identity, Object> hiddenKeys = new HashMap<>(0);

        public Object object;
        public boolean saved;

        /** Its place in the order of saving, where that is needed. */
        public int place = -1;

        private Item(
                Object object, TypeModel model, @Nullable Node node, @Nullable Item enclosing, Supplier<String> path) {
            this.object = object;
            this.model = model;
            this.node = node;
            this.enclosing = enclosing;
            this.path = node != null ? node::path : path;
        }

        /** A store may return another instance than it was given. */
        public void becomeSaved(Object result) {
            object = result;
            saved = true;
            if (node != null) {
                node.become(result);
            }
        }

        /** The item that this one is saved with. */
        public Item owner() {
            return enclosing == null || model.isEntity() ? this : enclosing.owner();
        }

        public Item root() {
            return enclosing == null ? this : enclosing.root();
        }

        public boolean isValidated() {
            return node != null ? node.mayValidate() : requireNonNull(enclosing).isValidated();
        }

        /** Whether it is saved by itself: an entity, a root, or anything with its own way of saving. */
        public boolean isStoredAlone() {
            return model.isEntity()
                    || enclosing == null
                    || (node != null && node.plan().options().saver() != null);
        }
    }

    /**
     * A reference to an entity.
     *
     * @param target null if that entity has a row already
     * @param key whether the entity is a key of the attribute's map
     */
    public record Link(
            Item holder,
            Attribute attribute,
            Object object,
            @Nullable Item target,
            boolean key) {}

    private final Attempt attempt;
    private final IdentityHashMap<Object, Node> nodes;
    private final IdentityHashMap<Object, Item> byObject;
    private final IdentityHashMap<Object, Boolean> savedBefore = new IdentityHashMap<>(2);
    private final List<Item> items = new ArrayList<>();
    private final List<Link> toUnsaved = new ArrayList<>(0);

    public Graph(Attempt attempt) {
        this.attempt = attempt;
        this.nodes = attempt.nodesByObject();
        this.byObject = new IdentityHashMap<>(nodes.size());
        attempt.roots().forEach(root -> add(root.object(), root.model(), null, () -> ""));
        for (int i = 0; i < items.size(); i++) {
            visit(items.get(i));
        }
    }

    public List<Item> items() {
        return items;
    }

    /** The references to objects that were asked to stay unsaved. */
    public List<Link> toUnsaved() {
        return toUnsaved;
    }

    public @Nullable Item itemOf(@Nullable Object object) {
        return byObject.get(object);
    }

    private Item add(Object object, TypeModel model, @Nullable Item enclosing, Supplier<String> path) {
        Item item = byObject.get(object);
        if (item == null) {
            Node node = nodes.get(object);
            item = new Item(object, node != null ? node.model() : model, node, enclosing, path);
            byObject.put(object, item);
            items.add(item);
        }
        return item;
    }

    private void visit(Item item) {
        for (Attribute attribute : item.model.attributes()) {
            // What a stored type does not map is none of the store's business.
            if (item.model.mapping() != null && !attribute.isMapped()) {
                continue;
            }
            Form key = attribute.form().key();
            if (key != null && key.isObject() && attribute.mapKey() == null) {
                visit(
                        item,
                        attribute,
                        key,
                        Containers.entries(attribute.read(item.object)).keySet(),
                        true);
            }
            if (attribute.form().innermost().isObject()) {
                visit(item, attribute, attribute.form().innermost(), held(item, attribute), false);
            }
        }
    }

    private void visit(Item item, Attribute attribute, Form form, Collection<?> objects, boolean keys) {
        boolean relation = form.kind() == Form.Kind.RELATED;
        int index = 0;
        for (Object held : objects) {
            int position = index++;
            Supplier<String> path = () -> Names.path(
                    item.path.get(), attribute.name() + (attribute.form().isPlural() ? "[" + position + "]" : ""));
            if (held == null || !form.type().isInstance(held)) {
                continue;
            }
            Node made = nodes.get(held);
            if (relation && made != null && made.strategy() != attempt.strategy()) {
                toUnsaved.add(new Link(item, attribute, held, null, keys));
            } else if (relation) {
                boolean saved = made == null
                        && savedBefore.computeIfAbsent(
                                held, given -> attempt.rows().isSaved(given));
                Item target = saved ? null : add(held, attempt.rows().modelOf(held), item, path);
                item.owner().links.add(new Link(item, attribute, held, target, keys));
            } else if (made != null || form.model().describes(held)) {
                add(held, form.model(), item, path);
            }
        }
    }

    private Collection<?> held(Item item, Attribute attribute) {
        Node node = item.node;
        Object value =
                node == null || attribute.isReadable() ? attribute.read(item.object) : Reads.related(node, attribute);
        if (value != null && attribute.form().kind() == Form.Kind.RELATED && nodes.containsKey(value)) {
            return List.of(value);
        }
        Collection<?> held = Containers.contents(value);
        if (node == null || !(held instanceof Set<?>)) {
            return held;
        }
        // A set of entities without ids may have swallowed some as duplicates.
        Set<Identity> all = held.stream()
                .filter(Objects::nonNull)
                .map(Identity::new)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        node.owner().deferred().membersOf(node, attribute).stream()
                .filter(held::contains)
                .map(Identity::new)
                .forEach(all::add);
        return all.stream().map(Identity::object).toList();
    }
}
