package dev.factories.internal.graph;

import static java.util.Objects.requireNonNull;

import dev.factories.Generator;
import dev.factories.Strategy;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.model.Attachments;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Door;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.numbering.Dice;
import dev.factories.internal.numbering.Numbering;
import dev.factories.internal.plan.Assignment;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.rows.Rows;
import dev.factories.spi.FailureKind;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One object in the making. Resolves each slot at most once. */
public final class Node extends NodeContext {
    /** The position of an object that is not an element of a collection. */
    public static final int SINGLE = -1;

    private static final Object NULL = new Object();
    private static final Object BUSY = new Object();

    private final Attempt attempt;
    private final Plan plan;
    private final @Nullable Node parent;
    private final @Nullable Attribute via;
    private final int position;
    private final int depth;
    private final long place;
    private final long seed;
    private final Numbering.Ticket ticket;
    private final Strategy strategy;
    private final Scope scope;
    private final Adjustment adjustment;
    private final @Nullable Door door;
    private final Dice dice;
    private final @Nullable Object[] values;
    private final boolean[] drawn;
    private @Nullable DeferredWork deferred;
    private @Nullable SavingNeeds savingNeeds;
    private @Nullable Object instance;
    private boolean ready;
    private int current = SINGLE;
    private int extraVariant;
    private final boolean varied;
    private Restraint restraint = Restraint.NONE;
    private @Nullable Attachments notes;
    private boolean read;

    public Node(Attempt attempt, Plan planned, @Nullable Node parent, @Nullable Attribute via, int position) {
        this.attempt = attempt;

        this.parent = parent;
        this.via = via;
        this.position = position;
        this.depth = parent == null ? 0 : parent.depth + 1;
        this.place = Dice.mix(
                parent == null
                        ? attempt.numbering().seed()
                        : Dice.mix(parent.place, requireNonNull(via).slot()),
                position);
        this.ticket = attempt.numbering().ticket(place, planned.defaults().counter());
        Long own = parent == null ? null : planned.options().seed();
        long base = own != null
                ? Dice.mix(own, position)
                : parent == null
                        ? place
                        : Dice.mix(Dice.mix(parent.seed, ~requireNonNull(via).slot()), position);
        this.seed = ticket.redraws() == 0 ? base : Dice.mix(base, ticket.number());
        this.plan = planned.variantFor(base);
        this.adjustment = attempt.adjustments().of(plan);
        this.door = adjustment.doorFor(plan);
        this.dice = new Dice(seed);
        this.values = new Object[plan.slots()];
        this.drawn = new boolean[plan.slots()];
        boolean unsaved = parent != null
                && parent.strategy == Strategy.CREATE
                && Objects.equals(plan.options().saved(), false);
        this.strategy = parent == null ? attempt.strategy() : unsaved ? Strategy.BUILD : parent.strategy;
        this.scope = Scope.of(
                attempt,
                parent == null ? null : parent.scope,
                position != SINGLE || unsaved,
                plan.options().reused());
        this.varied = (plan.options().varied()
                        || (parent == null ? attempt.adjustments().variesAll() : parent.varied))
                && !(attempt.mode() instanceof Mode.Trial || attempt.mode() instanceof Mode.Search);
        if (varied) {
            restraint = restraintByNow();
        }
        attempt.started();
        checkDepth(attempt.settings().maxDepth());
    }

    private void checkDepth(int most) {
        if (depth > most) {
            throw new Failure(
                            FailureKind.LIMIT,
                            attempt.headline() + ": the graph is more than " + most + " relations deep, at " + path()
                                    + ". If that is a loop, end it with with(..., null) or an existing object; otherwise raise factories.max-depth.")
                    .placed();
        }
    }

    /** The slot's winning value, or {@link Source#UNSET}. */
    public @Nullable Object resolve(int slot) {
        Object known = values[slot];
        if (known == null) {
            known = evaluate(slot, null);
        } else if (known == BUSY) {
            throw new FailurePlaces.Loop(this, slot);
        }
        return known == NULL ? null : known;
    }

    /** Computes the slot anew, from another source. */
    public @Nullable Object resolveAgain(int slot, Source source) {
        Object value = evaluate(slot, source);
        return value == NULL ? null : value;
    }

    private Object evaluate(int slot, @Nullable Source instead) {
        List<Attribute> attributes = model().attributes();
        Attribute attribute = slot < attributes.size() ? attributes.get(slot) : null;
        int outer = current;
        long outerState = dice.state;
        current = slot;
        dice.state = Dice.mix(seed, slot);
        values[slot] = BUSY;
        Object value = null;
        try {
            value = Objects.requireNonNullElse(
                    attempt.surroundings()
                            .resolver()
                            .resolve(this, attribute, instead != null ? instead : sourceOf(slot)),
                    NULL);
            return value;
        } catch (Exception thrown) {
            throw FailurePlaces.resolving(this, slot, thrown);
        } finally {
            values[slot] = value;
            current = outer;
            dice.state = outerState;
        }
    }

    /** Null leaves it to inference. */
    private @Nullable Source sourceOf(int slot) {
        Assignment assignment = plan.assignment(slot);
        if (assignment != null) {
            return assignment.source();
        }
        Source source = adjustment.sourceOf(slot);
        return source == null && strategy == Strategy.CREATE
                ? savingNeeds().adjustment().sourceOf(slot)
                : source;
    }

    public SavingNeeds savingNeeds() {
        if (savingNeeds == null) {
            savingNeeds = strategy == Strategy.CREATE && constructor() == null
                    ? attempt.surroundings().savingNeeds().apply(this)
                    : SavingNeeds.NONE;
        }
        return savingNeeds;
    }

    /** The user's way of constructing the object, or a fallback provider's. */
    public @Nullable Generator<?> constructor() {
        Generator<?> planned = plan.constructor();
        return planned != null ? planned : adjustment.constructor();
    }

    /** The front door that it is made through, if any. */
    public @Nullable Door door() {
        return door;
    }

    public Adjustment adjustment() {
        return adjustment;
    }

    /** Has the call's next attempt give this object the same number. */
    public void keepNumber() {
        attempt.numbering().keep(place, ticket);
    }

    /** Has the call's next attempt draw this object anew. */
    public void redraw() {
        attempt.numbering().redraw(place, ticket, keyCounters());
    }

    public Rows rows() {
        return attempt.rows();
    }

    /** Settles a slot from outside, as a parent does for its child's reference back to it. */
    public void preset(int slot, @Nullable Object value) {
        values[slot] = value == null ? NULL : value;
    }

    public boolean isResolved(int slot) {
        return values[slot] != null && values[slot] != BUSY;
    }

    public boolean isResolving(int slot) {
        return values[slot] == BUSY;
    }

    /** Notes that the value being computed would differ on a redraw. */
    public void markDrawn() {
        if (current != SINGLE) {
            drawn[current] = true;
        }
    }

    /** Notes that the value being computed derives from another slot's. */
    void follow(int slot) {
        read = true;
        if (drawn[slot] && current != SINGLE) {
            drawn[current] = true;
            if (deferred != null) {
                deferred.follow(slot, current);
            }
        }
    }

    /** The counters that this object's unique keys derive from. */
    public List<AtomicLong> keyCounters() {
        return model().attributes().stream()
                .filter(attribute -> attribute.rules().isInKey())
                .flatMap(attribute -> deferred().countersOf(attribute.slot()).stream())
                .distinct()
                .toList();
    }

    boolean isComputing() {
        return current != SINGLE;
    }

    /** The slot being computed. */
    int slot() {
        return current;
    }

    /** The attribute being computed, if it is not a param. */
    @Nullable
    Attribute computing() {
        return isComputing() && current < model().attributes().size()
                ? model().attributes().get(current)
                : null;
    }

    public boolean isReady() {
        return ready;
    }

    public boolean isDrawn(int slot) {
        return drawn[slot];
    }

    /** Computes a value with a higher {@link #variant()}. */
    public @Nullable Object varied(int steps, Supplier<@Nullable Object> value) {
        extraVariant += steps;
        try {
            return value.get();
        } finally {
            extraVariant -= steps;
        }
    }

    /** Changes an attribute of the finished object. A record is replaced by a copy, in its owner too. */
    public void change(Attribute attribute, @Nullable Object value) {
        Object changed = model().change(object(), attribute, value);
        preset(attribute.slot(), value);
        replaceBy(changed);
    }

    /** Changes it to a value that other objects have too, so that it no longer counts as drawn. */
    public void changeToShared(Attribute attribute, Object value) {
        change(attribute, value);
        drawn[attribute.slot()] = false;
    }

    /** Changes several at once, so that a record's constructor sees no state in between. */
    public void change(Map<Attribute, @Nullable Object> changes) {
        if (!changes.isEmpty() && model().type().isRecord()) {
            changes.forEach((attribute, value) -> preset(attribute.slot(), value));
            replaceBy(model().instantiate(model().parameters().stream()
                    .map(parameter ->
                            changes.containsKey(parameter) ? changes.get(parameter) : parameter.read(object()))
                    .toArray()));
        } else {
            changes.forEach(this::change);
        }
    }

    private void replaceBy(Object changed) {
        if (changed != instance) {
            instance = changed;
            if (parent != null
                    && via != null
                    && position == SINGLE
                    && parent.instance != null
                    && parent.isResolved(via.slot())) {
                parent.change(via, changed);
            }
        }
    }

    /** The entity that this object is stored with: itself, or the one that it is embedded in. */
    public Node owner() {
        return parent == null || model().isEntity() ? this : parent.owner();
    }

    /** Whether the object that this one is made for will join the collection. */
    public boolean isMadeForElementOf(Attribute collection) {
        return via != null && collection.equals(via.inverseIn(model()));
    }

    /** Whether it is a parent that no layer asked for. */
    public boolean isInferredParent() {
        return parent != null
                && via != null
                && position == SINGLE
                && via.isRelation()
                && !via.isMappedByOther()
                && parent.plan.assignment(via.slot()) == null;
    }

    public boolean isWithin(Class<?> type) {
        return model().type() == type || (parent != null && parent.isWithin(type));
    }

    /** Whether it, or an object that it is made for, asked for varied data. */
    @Override
    public boolean isVaried() {
        return varied;
    }

    public Restraint restraint() {
        return restraint;
    }

    /** For a choice of variation's. They are the same for the same key, whichever attribute is resolved first. */
    public Dice dice(long key) {
        return new Dice(Dice.mix(Dice.mix(~seed, restraint.salt()), key));
    }

    /** What variation has worked out for this object. */
    public Attachments notes() {
        if (notes == null) {
            notes = new Attachments();
        }
        return notes;
    }

    /** Whether neither a layer nor a repair gives the slot a source. */
    public boolean isInferred(int slot) {
        return sourceOf(slot) == null
                || (plan.assignment(slot) == null
                        && adjustment.sourceOf(slot) == null
                        && savingNeeds().leftToCallbacks().contains(slot));
    }

    /** False once a generator has read one. */
    boolean mayForgetValues() {
        return !read;
    }

    /** Has its inferred plain values drawn again, under the restraint that it has by now. */
    void forgetValues() {
        restraint = restraintByNow();
        notes = null;
        plan.defaults().values().stream()
                .filter(attribute ->
                        plan.assignment(attribute.slot()) == null && !attribute.is(MappedAttribute.Flag.COPIED))
                .forEach(attribute -> values[attribute.slot()] = null);
    }

    private Restraint restraintByNow() {
        return attempt.adjustments()
                .restraints()
                .of(place(), plan, parent == null ? Restraint.NONE : parent.restraint, via, redraws());
    }

    /** Whether the other one holds it, at any depth. */
    public boolean isMadeFor(Node other) {
        return parent != null && (parent == other || parent.isMadeFor(other));
    }

    public boolean isFilled() {
        return plan.options().filled() || (parent != null && !model().isEntity() && parent.isFilled());
    }

    /** From the root object, such as {@code lines[1].product}. */
    public String path() {
        return parent == null || via == null
                ? ""
                : Names.path(parent.path(), via.name() + (position == SINGLE ? "" : "[" + position + "]"));
    }

    public Attempt attempt() {
        return attempt;
    }

    public Plan plan() {
        return plan;
    }

    public TypeModel model() {
        return plan.model();
    }

    public @Nullable Node holder() {
        return parent;
    }

    /** The attribute of its holder that it was made for. */
    public @Nullable Attribute via() {
        return via;
    }

    public Scope scope() {
        return scope;
    }

    public DeferredWork deferred() {
        if (deferred == null) {
            deferred = new DeferredWork();
        }
        return deferred;
    }

    /** The attributes that wait for an id which only saving gives. */
    public Set<DeferredWork.Late> late() {
        return deferred == null ? Set.of() : deferred.late();
    }

    public boolean hasDeferredWork() {
        return deferred != null;
    }

    /** How many more relations deep the graph may go from here. */
    public int depthLeft() {
        return attempt.settings().maxDepth() - depth;
    }

    public long place() {
        return place;
    }

    public int redraws() {
        return ticket.redraws();
    }

    long number() {
        return ticket.number();
    }

    /** Null until it is constructed. */
    public @Nullable Object instance() {
        return instance;
    }

    public Object object() {
        return requireNonNull(instance);
    }

    public void become(Object object) {
        instance = object;
    }

    /** Lets children see this object: it has all but its collections. */
    public void ready() {
        ready = true;
    }

    @Override
    Node self() {
        return this;
    }

    @Override
    public int index() {
        return position != SINGLE || parent == null ? Math.max(position, 0) : model().isEntity() ? 0 : parent.index();
    }

    @Override
    public RandomGenerator random() {
        markDrawn();
        return dice;
    }

    @Override
    public Strategy strategy() {
        return strategy;
    }

    @Override
    public long identity() {
        return seed;
    }

    @Override
    public int variant() {
        int redraws = ticket.redraws() == 0
                ? 0
                : Math.max(0, ticket.redraws() - attempt.adjustments().spared(owner(), owner().current));
        return redraws + extraVariant + (parent == null || model().isEntity() ? 0 : parent.extraVariant);
    }

    @Override
    public boolean mayValidate() {
        Boolean own = plan.options().validated();
        return own != null ? own : parent != null ? parent.mayValidate() : attempt.strategy() == Strategy.CREATE;
    }

    /** Whether a set can take the object as it is now. */
    @SuppressWarnings({"unchecked", "ReturnValueIgnored", "SelfComparison"})
    public // Only whether they throw is of interest.
    boolean isHashable() {
        Object object = object();
        try {
            object.hashCode();
            if (object instanceof Comparable<?>) {
                ((Comparable<Object>) object).compareTo(object);
            }
            return true;
        } catch (RuntimeException readsWhatIsUnset) {
            return false;
        }
    }
}
