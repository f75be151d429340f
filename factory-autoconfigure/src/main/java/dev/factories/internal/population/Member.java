package dev.factories.internal.population;

import dev.factories.Factory;
import dev.factories.internal.Lazy;
import dev.factories.internal.Names;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.Planned;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One type or named factory in a population, with what is decided for it before any row is written. */
final class Member {
    final String name;
    final Class<?> type;

    /** Null for the type's default. */
    final @Nullable String factory;

    private final Supplier<Factory<?>> recipe;
    private final Lazy<Plan> plain;
    private final Lazy<Plan> varied;

    /** The relations that its definition leaves open, embedded ones included. */
    List<Link> links = List.of();

    /** The types of which its definition makes objects, and which so need their own parents by then. */
    List<Class<?>> brings = List.of();

    /** The collections and parts whose objects are made within its own. */
    final List<Part> parts = new ArrayList<>();

    /** The parts of others that it is. */
    final List<Part> homes = new ArrayList<>();

    boolean lookUp;
    boolean exact;
    long count;

    /** How many rows it had before. */
    long stored;

    /** How many relations it is away from the types that refer to nothing. */
    int depth;

    /** Why it cannot be made, if that is known from the start. */
    @Nullable
    String problem;

    /** A relation of one member that makes the rows of another. */
    static final class Part {
        final Member holder;
        final Link link;
        final Member child;

        /** How many children it is to make, for all holders together. */
        long count;

        /** Whether each holder should have one at least. */
        final boolean essential;

        Part(Member holder, Link link, Member child) {
            this.essential = link.required() || (link.attribute().form().isPlural() && holder.hasAsLines(child));
            this.holder = holder;
            this.link = link;
            this.child = child;
        }
    }

    Member(String name, Class<?> type, @Nullable String factory, Supplier<Factory<?>> recipe) {
        this.name = name;
        this.type = type;
        this.factory = factory;
        this.recipe = recipe;
        this.plain = new Lazy<>(() -> Planned.from(this.recipe.get()).plan());
        this.varied = new Lazy<>(() -> Planned.from(this.recipe.get().varied()).plan());
    }

    Plan plan() {
        return plain.get();
    }

    Plan variedPlan() {
        return varied.get();
    }

    TypeModel model() {
        return plan().model();
    }

    /** Whether its rows can stand at the far end of the link. */
    boolean serves(Link link) {
        return link.target().isAssignableFrom(type);
    }

    /** Whether its objects hold anything that a population adds to them. */
    boolean hasParts() {
        return !parts.isEmpty()
                || model().attributes().stream().anyMatch(attribute -> isOwnCollection(model(), attribute));
    }

    /** One that holds values, or the parts of an aggregate. What a map's keys or a plain table's arrays mean is not known. */
    static boolean isOwnCollection(TypeModel model, Attribute attribute) {
        MappedType mapping = model.mapping();
        return attribute.form().isPlural()
                && attribute.form().key() == null
                && !attribute.form().type().isArray()
                && attribute.isMapped()
                && !attribute.isRelation()
                && mapping != null
                && mapping.table().plainName() == null
                && !Terms.HIDING.is(attribute.label())
                && !(Terms.KEYS.ends(attribute.label())
                        && !attribute.form().innermost().isObject());
    }

    /** As an order has order lines. */
    boolean hasAsLines(Member child) {
        List<String> own = Names.words(name);
        List<String> theirs = Names.words(child.name);
        return Terms.LINES.ends(child.name)
                && (theirs.contains("line")
                        || (theirs.size() > 1
                                && own.stream()
                                        .flatMap(word -> Names.singulars(word).stream())
                                        .anyMatch(theirs.get(theirs.size() - 2)::equals)));
    }

    @Override
    public String toString() {
        return name;
    }
}
