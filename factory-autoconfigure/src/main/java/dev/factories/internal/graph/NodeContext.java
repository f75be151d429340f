package dev.factories.internal.graph;

import static java.util.Objects.requireNonNull;

import dev.factories.Context;
import dev.factories.Factories;
import dev.factories.Per;
import dev.factories.Property;
import dev.factories.internal.Identity;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.basis.LocalFaker;
import dev.factories.internal.basis.Making;
import dev.factories.internal.lifelike.Bearer;
import dev.factories.internal.lifelike.Portrait;
import dev.factories.internal.lifelike.Whereabouts;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.BareValues;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.numbering.Numbering;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.TypeDefaults;
import dev.factories.internal.recipe.Getters;
import dev.factories.internal.value.Draw;
import java.time.Clock;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.datafaker.Faker;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** A node as generators and callbacks see it. */
public abstract sealed class NodeContext implements Context, Making, Draw permits Node {
    /** Who has claimed a unique value: an object's attribute, through all attempts at its call. */
    private record Claimant(Object attempt, long place, int slot) {}

    private @Nullable Portrait portrait;
    private @Nullable Whereabouts whereabouts;

    abstract Node self();

    @Override
    public long n() {
        self().markDrawn();
        return self().number();
    }

    @Override
    public Faker fake() {
        return fake(null);
    }

    @Override
    public LocalFaker fake(@Nullable Locale locale) {
        return surroundings().fakers().seededBy(random(), locale);
    }

    @Override
    public Clock clock() {
        return surroundings().settings().clock().get();
    }

    @Override
    @SuppressWarnings("unchecked") // The attribute's values are converted to its getter's type.
    public <O, V> V get(Property<O, V> property) {
        Attribute attribute = Getters.attribute(self().model(), property);
        return (V) Reads.unchecked(BareValues.asDeclared(
                attribute.owner(), attribute.rules(), Reads.path(self(), attribute.name(), !self().isComputing())));
    }

    @Override
    @SuppressWarnings("unchecked") // Converted just before.
    public <V> V get(String name, Class<V> type) {
        Object value = Reads.path(self(), name, !self().isComputing());
        Class<?> boxed = ClassUtils.resolvePrimitiveIfNecessary(type);
        return (V) Reads.unchecked(
                value == null || boxed.isInstance(value)
                        ? value
                        : Conversion.convert("get(" + Shown.value(name) + ", ...)", boxed, value));
    }

    @Override
    public boolean isGiven(String name) {
        return Reads.isGiven(self().plan(), name);
    }

    @Override
    public Set<String> given() {
        Plan plan = self().plan();
        return IntStream.range(0, plan.slots())
                .filter(slot -> plan.originOf(slot).caller())
                .mapToObj(plan::nameOf)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    @Override
    public <P> Optional<P> parent(Class<P> type) {
        Node holder = self().holder();
        if (holder == null) {
            return Optional.empty();
        } else if (type.isAssignableFrom(holder.model().type())) {
            return holder.isReady() ? Optional.of(type.cast(holder.object())) : Optional.empty();
        }
        return holder.parent(type);
    }

    @Override
    public Optional<Context> enclosing() {
        return Optional.ofNullable(self().holder());
    }

    @Override
    public Context context() {
        return this;
    }

    @Override
    public <I> Optional<I> test(Class<I> type) {
        return surroundings().test().get().filter(type::isInstance).map(type::cast);
    }

    @Override
    public Factories factories() {
        return surroundings().factories();
    }

    @Override
    public long draw(AtomicLong counter, boolean spread) {
        Node node = self();
        node.markDrawn();
        Numbering numbering = node.attempt().numbering();
        long position =
                numbering.position(node.place(), counter, node.deferred().count(counter, node.slot()));
        return spread ? numbering.shard().spread(position) : position;
    }

    @Override
    public boolean claim(Object key, Object value) {
        Node node = self();
        Attempt attempt = node.attempt();
        Map<Object, Object> claims =
                surroundings().memory().dictionary(key instanceof String name ? "unique " + name : key, null);
        if (!attempt.numbering().shard().owns(value)) {
            return false;
        } else if (attempt.numbering().isTrial()) {
            return !claims.containsKey(value);
        }
        Claimant claimant = new Claimant(attempt.numbering().identity(), node.place(), node.slot());
        Object earlier = claims.putIfAbsent(value, claimant);
        if (earlier == null && attempt.rows().mayRead()) {
            attempt.rows().work().onRollback(() -> claims.remove(value, claimant));
        }
        // Within one attempt, not even the same attribute gets a value twice: it may be filling a list.
        return (earlier == null || earlier.equals(claimant)) && attempt.facts().takeUnique(claimant, key, value);
    }

    @Override
    public boolean has(String path) {
        String first = Names.key(path.split("\\.", 2)[0]);
        return self().model().find(first) != null
                || self().plan().params().stream().map(Names::key).anyMatch(first::equals);
    }

    @Override
    public @Nullable String givenName(boolean first) {
        return self().plan().assignsNothing()
                ? null
                : PersonNames.in(self().model()).givenName(attribute -> Siblings.givenText(self(), attribute), first);
    }

    @Override
    public Portrait portrait() {
        if (portrait == null) {
            TypeDefaults defaults = self().plan().defaults();
            portrait = defaults.attachments()
                    .get(Portrait.class, defaults, any -> any.inference().portrait(any.model()));
        }
        return portrait;
    }

    @Override
    public @Nullable Object sibling(Attribute attribute, boolean demanded) {
        return Siblings.value(self(), attribute, demanded);
    }

    @Override
    public @Nullable Whereabouts whereabouts() {
        return whereabouts;
    }

    @Override
    public void remember(Whereabouts whereabouts) {
        this.whereabouts = whereabouts;
    }

    @Override
    public @Nullable Bearer embedder() {
        return self().model().isEntity() ? null : self().holder();
    }

    @Override
    public Class<?> wantedType() {
        Attribute attribute = self().computing();
        return attribute == null ? Object.class : attribute.form().innermost().type();
    }

    @Override
    public String encodedPassword(String raw) {
        return surroundings().passwords().encoded(raw);
    }

    @Override
    public String factoryName() {
        return self().plan().name();
    }

    @Override
    public @Nullable Object once(Object key, int levelsUp, Function<Making, @Nullable Object> computation) {
        Node node = self();
        Node owner = node;
        for (int i = 0; i < levelsUp; i++) {
            owner = requireNonNull(owner.holder());
        }
        Node computing = owner;
        SharedFacts.Computation done = node.attempt().facts().once(owner, key, () -> {
            Object value = computation.apply(computing);
            return new SharedFacts.Computation(
                    value,
                    new Identity(computing),
                    computing.slot(),
                    computing.isComputing() && computing.isDrawn(computing.slot()));
        });
        if (done.node().object() == node && done.slot() != Node.SINGLE) {
            node.follow(done.slot());
        } else if (done.drawn()) {
            node.markDrawn();
        }
        return done.value();
    }

    @Override
    public Object enclosingScope() {
        return parent(Object.class)
                .orElseGet(() -> requireNonNull(once(Per.class, self().holder() == null ? 0 : 1, any -> new Object())));
    }

    @Override
    public boolean isSaved(Object object) {
        return self().rows().isSaved(object);
    }

    private Surroundings surroundings() {
        return self().attempt().surroundings();
    }
}
