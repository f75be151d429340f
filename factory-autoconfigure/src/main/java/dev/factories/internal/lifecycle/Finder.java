package dev.factories.internal.lifecycle;

import dev.factories.internal.Failure;
import dev.factories.internal.graph.FailurePlaces;
import dev.factories.internal.graph.Nesting;
import dev.factories.internal.graph.Node;
import dev.factories.internal.journal.Journal;
import dev.factories.internal.journal.Journals;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.plan.Assignment;
import dev.factories.internal.plan.Elements;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.Traits;
import dev.factories.internal.recipe.Options;
import dev.factories.internal.rows.Criteria;
import dev.factories.internal.rows.RowAccess;
import dev.factories.internal.rows.Rows;
import dev.factories.internal.rows.StoredRows;
import dev.factories.internal.store.Store;
import dev.factories.internal.store.StoreRefusal;
import dev.factories.spi.FailureKind;
import java.util.List;
import java.util.Optional;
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
                        ? matching(rows, plan, Gathering.ofConstants(rows, plan))
                                .first()
                        : attempts.untilAccepted(
                                attempts.search(plan, rows), attempt -> findLike(attempt.startRoot(0))));
    }

    private Optional<Object> findLike(Node node) {
        Options options = node.attempt().plan().options();
        if (options.finder() == null) {
            return matching(node.rows(), node.plan(), Gathering.ofPaths(node, options.findBy()))
                    .first();
        }
        try {
            return Optional.ofNullable(options.finder().next(node)).<Object>flatMap(found -> found);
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
            return nesting.rows(criteria, () -> matching(rows, plan, criteria));
        });
    }

    /** Of those that a factory of this name made, or with no name of all. */
    public List<Object> made(Plan plan, Class<?> type, @Nullable String factory) {
        refuseCriteriaOnElements(plan);
        Rows rows = access.offline();
        Criteria criteria = Gathering.ofConstants(rows, plan);
        // A trait that sets no constant shows in no value, so it has to have been applied.
        List<String> unseen = plan.traits().callers().stream()
                .filter(trait -> criteria.all().stream()
                        .noneMatch(criterion ->
                                trait.slots().contains(criterion.steps().get(0).slot())))
                .map(Traits.Asked::name)
                .toList();
        return journals.current().records(type, !nesting.isCreating()).stream()
                .filter(entry -> factory == null || factory.equals(entry.maker().factory()))
                .filter(entry -> unseen.stream().allMatch(entry.maker().traits()::includes))
                .map(Journal.Entry::object)
                .filter(object -> criteria.holdFor(rows, object))
                .toList();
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
