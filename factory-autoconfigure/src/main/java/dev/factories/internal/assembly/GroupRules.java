package dev.factories.internal.assembly;

import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.graph.Computed;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.Groups;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.Models;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.TypeDefaults;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.value.Acceptance;
import jakarta.validation.groups.Default;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Brings an object's inferred values in line with the validation groups that only the object itself, or what holds it, selects:
 * those of a {@code @GroupSequenceProvider} and of {@code @ConvertGroup}.
 */
final class GroupRules {
    /** A changed value may make a provider choose again. */
    private static final int MOST_ROUNDS = 4;

    /** An attribute, and itself under the selected groups. */
    private record Stricter(Attribute usual, Attribute selected, Lazy<Computed> filling) {}

    private final TypeDefaults defaults;
    private final Models models;
    private final @Nullable Groups groups;
    private final Map<Set<Class<?>>, List<Stricter>> bySelection = new ConcurrentHashMap<>();

    private GroupRules(TypeDefaults defaults) {
        TypeModel model = defaults.model();
        this.defaults = defaults;
        this.models = defaults.compiler().book().models();
        this.groups = Map.class.isAssignableFrom(model.type())
                        || !models.groupsOf(model).isGrouped()
                ? null
                : models.groupsOf(model);
    }

    static GroupRules of(TypeDefaults defaults) {
        return defaults.attachments().get(GroupRules.class, defaults, GroupRules::new);
    }

    /** Meets the groups that its holder selects, which are known before the object has all its values. */
    void meetHolders(Node node) {
        if (groups != null && node.holder() != null) {
            meet(node, groups.selected(requested(node), null));
        }
    }

    /** For an object that has all its values. */
    void meetAll(Node node) {
        for (int round = 0; groups != null && round < MOST_ROUNDS && meet(node, selected(groups, node)); round++) {
            KeyCopies.copy(node);
        }
    }

    private Set<Class<?>> selected(Groups own, Node node) {
        try {
            return own.selected(requested(node), node.object());
        } catch (RuntimeException leftToValidation) {
            return own.selected(requested(node), null);
        }
    }

    /** Each object is validated by itself, and again through its holder's {@code @Valid}. */
    private Set<Class<?>> requested(Node node) {
        Set<Class<?>> requested = new HashSet<>(ownGroups(node));
        Node holder = node.holder();
        Attribute via = node.via();
        if (holder != null
                && via != null
                && !Map.class.isAssignableFrom(holder.model().type())) {
            requested.addAll(models.groupsOf(holder.model()).passedOn(via, requested(holder)));
        }
        return requested;
    }

    private static Set<Class<?>> ownGroups(Node node) {
        MappedType mapping = node.owner().model().mapping();
        return mapping == null || mapping.groups().isEmpty() ? Set.of(Default.class) : Set.copyOf(mapping.groups());
    }

    /** Says whether anything changed. */
    private boolean meet(Node node, Set<Class<?>> selection) {
        boolean changed = false;
        for (Stricter stricter : Lazy.in(bySelection, selection, this::stricter)) {
            Attribute attribute = stricter.usual();
            if (node.plan().assignment(attribute.slot()) == null
                    && (node.isReady() || !defaults.dependents().contains(attribute))
                    && isBroken(node, stricter.selected())) {
                Object value = stricter.selected().rules().isForbidden()
                        ? null
                        : node.resolveAgain(attribute.slot(), stricter.filling().get());
                if (value != Source.UNSET) {
                    Assembly.write(node, attribute, value, node.adjustment().quiet());
                    node.preset(attribute.slot(), value);
                    changed = true;
                }
            }
        }
        return changed;
    }

    private List<Stricter> stricter(Set<Class<?>> selection) {
        TypeModel selected = models.inGroups(defaults.model(), selection);
        List<Stricter> stricter = new ArrayList<>();
        for (Attribute usual : defaults.model().attributes()) {
            Attribute other = selected.find(usual.name());
            if (other != null
                    && usual.isReadable()
                    && (usual.isWritable() || usual.isParameter())
                    && !usual.isFilledOnSave()
                    && !(other.rules().isForbidden()
                            && (other.rules().isRequired() || other.form().primitive()))
                    && !descriptions(other.form()).equals(descriptions(usual.form()))) {
                stricter.add(new Stricter(usual, other, new Lazy<>(() -> filling(usual, other))));
            }
        }
        return stricter;
    }

    private static List<Object> descriptions(@Nullable Form form) {
        return form == null
                ? List.of()
                : List.of(form.rules().descriptions(), descriptions(form.element()), descriptions(form.key()));
    }

    /** Objects are made for the usual attribute, which is the one that their own side of a relation knows. */
    private Computed filling(Attribute usual, Attribute selected) {
        Rules rules = selected.rules();
        boolean plain = !usual.form().innermost().isObject()
                && usual.form().innermost().type()
                        == selected.form().innermost().type();
        Attribute attribute = plain ? selected : usual;
        InferredSources sources = new InferredSources(defaults, attribute);
        try {
            Computed source = usual.form().isPlural()
                    ? sources.container(
                            attribute.form(), Math.min(rules.maxSize(), Math.max(plain ? 1 : 0, rules.minSize())), true)
                    : sources.of(attribute.form(), true);
            return (node, ignored) -> {
                node.markDrawn();
                return source.resolve(node, attribute);
            };
        } catch (Failure leftToValidation) {
            return (node, ignored) -> Source.UNSET;
        }
    }

    private boolean isBroken(Node node, Attribute attribute) {
        Form form = attribute.form();
        Object value = attribute.read(node.object());
        if (value == null || form.rules().isForbidden()) {
            return form.rules().isForbidden() ? value != null : form.rules().isRequired();
        }
        boolean contents = form.element() != null
                && !form.content().isObject()
                && !(Containers.contents(value).stream().allMatch(element -> passes(node, form.content(), element))
                        && !(value instanceof Optional<?> held
                                && held.isEmpty()
                                && form.content().rules().isRequired()));
        return contents || !passes(node, form, value) || !defaults.inference().accepts(attribute, value);
    }

    private static boolean passes(Node node, Form form, @Nullable Object value) {
        return value == null
                || (Acceptance.byKnownRules(form.rules(), value)
                        && form.rules().checks().stream()
                                .allMatch(check -> !(check.harmless() || node.mayValidate())
                                        || check.test().test(value)));
    }
}
