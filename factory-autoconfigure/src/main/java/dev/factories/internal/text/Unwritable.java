package dev.factories.internal.text;

import dev.factories.internal.Failure;
import dev.factories.internal.containers.Foreign;
import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.generated.Protobuf;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.Models;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.reflection.Member;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What a Jackson mapper with no module for it would write as a bean, or fail on, and what is written instead. */
final class Unwritable {
    private final Models models;
    private final Map<Class<?>, Boolean> within = new ConcurrentHashMap<>();

    Unwritable(Models models) {
        this.models = models;
    }

    static boolean is(Class<?> type) {
        return !Member.isPlatform(type)
                && (Wrapper.of(type) != null
                        || Protobuf.isMessage(type)
                        || (Foreign.of(type) != null
                                && !Collection.class.isAssignableFrom(type)
                                && !Map.class.isAssignableFrom(type)));
    }

    /** Whether an object of this class may hold such a value. */
    boolean mayBeIn(Class<?> type) {
        return within.computeIfAbsent(type, root -> is(root) || (!Member.isPlatform(root) && holdsAny(root)));
    }

    private boolean holdsAny(Class<?> root) {
        try {
            return search(root);
        } catch (Failure closedToUs) { // The mapper may well be able to write it.
            return false;
        }
    }

    private boolean search(Class<?> root) {
        Set<Class<?>> seen = new HashSet<>(Set.of(root));
        Deque<TypeModel> open = new ArrayDeque<>(Set.of(models.of(root)));
        while (!open.isEmpty()) {
            for (Attribute attribute : open.remove().attributes()) {
                if (attribute.childRows() != null) {
                    // A row does not hold its children, and their tables are read only when they are used.
                    continue;
                }
                for (Form form = attribute.form(); form != null; form = form.element()) {
                    if (is(form.type())) {
                        return true;
                    } else if (form.isObject() && seen.add(form.type())) {
                        open.add(form.model());
                    }
                }
            }
        }
        return false;
    }

    /** The same as plain collections and maps, one level deep. */
    @Nullable
    Object plain(Object value) {
        if (!Protobuf.isMessage(value.getClass())) {
            return Wrapper.is(value) ? Wrapper.open(value) : Foreign.plain(value);
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        for (Attribute attribute : models.of(value.getClass()).attributes()) {
            Object field = attribute.read(value);
            if (field != null) {
                fields.put(attribute.label(), field);
            }
        }
        return fields;
    }

    /** Whether a property is undefined, or is computed from something that the object does not have. */
    static boolean isLeftOut(Callable<@Nullable Object> getter) {
        try {
            return Wrapper.isUndefined(getter.call());
        } catch (Exception thrown) {
            return lacksSomething(thrown);
        }
    }

    static boolean lacksSomething(@Nullable Throwable thrown) {
        return thrown != null && (thrown instanceof NullPointerException || lacksSomething(thrown.getCause()));
    }
}
