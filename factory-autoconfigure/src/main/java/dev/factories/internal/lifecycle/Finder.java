package dev.factories.internal.lifecycle;

import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.Identity;
import dev.factories.internal.graph.FailurePlaces;
import dev.factories.internal.graph.Mode;
import dev.factories.internal.graph.Nesting;
import dev.factories.internal.graph.Node;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.journal.Journals;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.plan.Assignment;
import dev.factories.internal.plan.Elements;
import dev.factories.internal.plan.HeldBy;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.PlanSource;
import dev.factories.internal.plan.Traits;
import dev.factories.internal.recipe.Options;
import dev.factories.internal.recipe.Origin;
import dev.factories.internal.rows.Criteria;
import dev.factories.internal.rows.Paths;
import dev.factories.internal.rows.RowAccess;
import dev.factories.internal.rows.RowEquality;
import dev.factories.internal.rows.Rows;
import dev.factories.internal.rows.StoredRows;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.spi.FailureKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks for records that match a factory: in the store, or among those that were made. */
public final class Finder {
    private final Attempts attempts;
    private final Creating creating;
    private final RowAccess access;
    private final Nesting nesting;
    private final Journals journals;

    public Finder(Attempts attempts, Creating creating, RowAccess access, Nesting nesting, Journals journals) {
        this.attempts = attempts;
        this.creating = creating;
        this.access = access;
        this.nesting = nesting;
        this.journals = journals;
    }

    public Optional<Object> find(Plan plan) {
        if (nesting.isOnTrial()) {
            return Optional.empty();
        }
        Options options = plan.options();
        return access.within(
                plan.model().type(),
                rows -> options.finder() == null && options.findBy().isEmpty()
                        ? findByConstants(rows, plan)
                        : attempts.untilAccepted(
                                attempts.search(plan, rows), attempt -> findLike(attempt.startRoot(0))));
    }

    private Optional<Object> findByConstants(Rows rows, Plan plan) {
        Criteria given = Gathering.ofConstants(rows, plan);
        return first(rows, plan, given).or(() -> asMade(plan, given).flatMap(tidied -> first(rows, plan, tidied)));
    }

    private Optional<Object> first(Rows rows, Plan plan, Criteria criteria) {
        return HeldBy.in(plan).isEmpty()
                ? matching(rows, plan, criteria).first()
                : held(rows, plan, criteria).stream().findFirst();
    }

    /** Where only the other side knows a link, the rows that match are among those that it holds. */
    private static List<Object> held(Rows rows, Plan plan, Criteria criteria) {
        List<HeldBy> links = HeldBy.in(plan);
        return heldBy(rows, links.get(0)).stream()
                .filter(row -> plan.model().type().isInstance(row)
                        && criteria.holdFor(rows, row)
                        && isHeld(rows, links.subList(1, links.size()), row))
                .toList();
    }

    private static boolean isHeld(Rows rows, List<HeldBy> links, Object row) {
        return links.stream()
                .allMatch(link -> heldBy(rows, link).stream().anyMatch(held -> RowEquality.same(rows, row, held)));
    }

    private static List<Object> heldBy(Rows rows, HeldBy link) {
        if (!link.relation().isReadable() || link.holders().size() > 1) {
            throw Failure.input(
                    "A row cannot be found by " + (link.holders().size() > 1 ? "links to several rows" : "a link")
                            + " through " + link.relation() + ". Leave out the link, or create the row.");
        }
        Object given = link.holders().get(0);
        Object holder = rows.store(rows.modelOf(given).type())
                .filter(store -> rows.isSaved(given))
                .map(store -> store.unproxy(store.attach(given)))
                .orElse(given);
        return Containers.contents(link.relation().read(holder)).stream()
                .<Object>flatMap(row -> Stream.ofNullable(row == null ? null : rows.open(row)))
                .toList();
    }

    /** The same criteria with the values that a door makes of them, if those differ. */
    private Optional<Criteria> asMade(Plan plan, Criteria given) {
        if (plan.model().doors().isEmpty()
                && given.all().stream()
                        .flatMap(criterion -> criterion.steps().stream())
                        .noneMatch(step -> step.form().kind() == Form.Kind.NESTED
                                && !step.form().model().doors().isEmpty())) {
            return Optional.empty();
        }
        Rows offline = access.offline();
        Object trial;
        try {
            trial = nesting.onTrial(() -> attempts.untilAccepted(
                    attempts.start(plan, new Mode.Trial(List.of()), 1, offline),
                    attempt -> attempts.assemble(attempt, 1).results().get(0)));
        } catch (FactoryException noSuchObjectWasEverMade) {
            return Optional.empty();
        }
        List<Criteria.Criterion> made = given.all().stream()
                .map(criterion -> criterion.value() == null
                                || criterion.steps().stream()
                                        .anyMatch(step -> step.isRelation() || step.is(MappedAttribute.Flag.COPIED))
                        ? criterion
                        : new Criteria.Criterion(
                                criterion.steps(),
                                Objects.requireNonNullElse(
                                        Paths.read(offline, trial, criterion.steps()), criterion.value())))
                .toList();
        return made.equals(given.all())
                ? Optional.empty()
                : Optional.of(new Criteria(given.model(), made, given.impossible()));
    }

    private Optional<Object> findLike(Node node) {
        Options options = node.attempt().plan().options();
        if (options.finder() == null) {
            return first(node.rows(), node.plan(), Gathering.ofPaths(node, options.findBy()));
        }
        try {
            return Optional.ofNullable(options.finder().next(node))
                    .<Object>flatMap(found -> found)
                    .filter(row -> isHeld(node.rows(), HeldBy.in(node.plan()), row));
        } catch (Exception thrown) {
            throw FailurePlaces.at(node, "findWith", thrown);
        }
    }

    public Object findOrCreate(Plan plan) {
        return find(plan).orElseGet(() -> {
            try {
                return creating.createOne(plan);
            } catch (Failure failure) {
                // Another thread or process may have created it in the meantime.
                boolean mayRead = StoreRefusal.of(failure) == StoreRefusal.DUPLICATE
                        && access.within(
                                plan.model().type(), rows -> rows.work().isOwn());
                return (mayRead ? find(plan) : Optional.empty()).orElseThrow(() -> failure);
            }
        });
    }

    /** Within one call, every object that picks among the same rows sees the same list, and it is counted once. */
    public List<Object> stored(Plan plan) {
        return access.within(plan.model().type(), rows -> {
            Criteria criteria = Gathering.ofConstants(rows, plan);
            return HeldBy.in(plan).isEmpty()
                    ? nesting.rows(criteria, () -> matching(rows, plan, criteria))
                    : held(rows, plan, criteria);
        });
    }

    /** Of those that a factory of this name made, or with no name of all. */
    public List<Object> made(Plan plan, Class<?> type, @Nullable String factory) {
        Predicate<Journal.Entry> matches = matcher(plan);
        return journals.current().records(type, !nesting.isCreating()).stream()
                .filter(entry -> factory == null || factory.equals(entry.maker().factory()))
                .filter(matches)
                .map(Journal.Entry::object)
                .toList();
    }

    private Predicate<Journal.Entry> matcher(Plan plan) {
        refuseCriteriaOnElements(plan);
        Rows rows = access.offline();
        Criteria criteria = Gathering.ofConstants(rows, plan);
        List<String> unseen = unseenTraits(plan);
        Predicate<Journal.Entry> matches = entry ->
                unseen.stream().allMatch(entry.maker().traits()::includes) && criteria.holdFor(rows, entry.object());
        for (Map.Entry<Attribute, Plan> part : partsWithUnseenTraits(plan).entrySet()) {
            Attribute attribute = part.getKey();
            if (plan.model().isEntity() && !attribute.isRelation()) {
                throw Failure.input("made() cannot tell which traits " + attribute
                        + " was made with, because they set no constant. Filter the list that it returns.");
            }
            Set<Identity> related = made(
                            part.getValue(), part.getValue().model().type(), null)
                    .stream()
                    .map(Identity::new)
                    .collect(Collectors.toSet());
            matches = matches.and(entry -> Containers.contents(attribute.read(entry.object())).stream()
                    .anyMatch(held -> held != null
                            && related.contains(new Identity(Objects.requireNonNullElse(rows.open(held), held)))));
        }
        return matches;
    }

    /** A trait that sets no constant shows in no value, so it has to have been applied. */
    private List<String> unseenTraits(Plan plan) {
        Criteria criteria = Gathering.ofConstants(access.offline(), plan);
        return plan.traits().callers().stream()
                .filter(trait -> criteria.all().stream()
                        .noneMatch(criterion ->
                                trait.slots().contains(criterion.steps().get(0).slot())))
                .map(Traits.Asked::name)
                .toList();
    }

    private Map<Attribute, Plan> partsWithUnseenTraits(Plan plan) {
        Map<Attribute, Plan> parts = new LinkedHashMap<>();
        for (Attribute attribute : plan.model().attributes()) {
            Assignment given = plan.assignment(attribute.slot());
            // What a trait says of a relation is matched with that trait.
            if (given != null && given.origin().equals(Origin.CALLER) && given.source() instanceof PlanSource.One one) {
                Plan part = one.part().plan();
                if (!unseenTraits(part).isEmpty()
                        || !partsWithUnseenTraits(part).isEmpty()) {
                    parts.put(attribute, part);
                }
            }
        }
        return parts;
    }

    private static void refuseCriteriaOnElements(Plan plan) {
        for (Attribute attribute : plan.model().attributes()) {
            Assignment given = plan.assignment(attribute.slot());
            if (given != null
                    && given.origin().caller()
                    && given.source() instanceof Elements elements
                    && elements.isChanged()) {
                throw Failure.input(
                        "made() cannot match the elements of " + attribute + ". Filter the list that it returns.");
            }
        }
    }

    private StoredRows matching(Rows rows, Plan plan, Criteria criteria) {
        Store store = rows.store(plan.model().type())
                .filter(found -> found.supports(plan.model().type()))
                .orElseThrow(() -> new Failure(
                                FailureKind.MODEL,
                                "Cannot look for " + plan
                                        + ": no store holds that type. Give its factory a findWith(...).")
                        .placed());
        return new StoredRows(access, criteria, store);
    }
}
