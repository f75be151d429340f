package dev.factories.internal.graph;

import dev.factories.Strategy;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.numbering.Numbering;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.recipe.Layer;
import dev.factories.internal.rows.Rows;
import dev.factories.internal.settings.Limits;
import dev.factories.internal.settings.Settings;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One attempt at one {@code build}, {@code create} or the like: the objects that it has made, and what they share. */
public final class Attempt {

    /** A new child that an object from outside the call has yet to be told of. */
    public record BackLink(Object given, Attribute relation, Node child) {}

    /** A child that its parent's set cannot take, because its hash code reads what is not set. */
    public record Unhashable(Node node, RuntimeException thrown) {}

    private final Surroundings surroundings;
    private final Plan plan;
    private final Mode mode;
    private final Strategy strategy;
    private final Numbering numbering;
    private final Rows rows;
    private final Adjustments adjustments;
    private final List<Node> roots = new ArrayList<>(1);
    private final List<Node> finished = new ArrayList<>(4);
    private final List<BackLink> backLinks = new ArrayList<>(0);
    private List<Unhashable> unhashable = List.of();
    private @Nullable SharedFacts facts;
    private boolean validating;
    private boolean calledBack;
    private boolean saving;
    private int started;
    private int startedBeforeRoot;

    public Attempt(
            Surroundings surroundings, Plan plan, Mode mode, Numbering numbering, Rows rows, Adjustments adjustments) {
        this.surroundings = surroundings;
        this.plan = plan;
        this.mode = mode;
        this.strategy = mode.strategy();
        this.numbering = numbering;
        this.rows = rows;
        this.adjustments = adjustments;
    }

    /** The same call again, with the numbers and adjustments that it has by now. */
    public Attempt next() {
        return new Attempt(surroundings, plan, mode, numbering, rows, adjustments);
    }

    public Node startRoot(int index) {
        startedBeforeRoot = started;
        Node root = new Node(this, plan, null, null, index);
        roots.add(root);
        return root;
    }

    void started() {
        if (++started > settings().maxObjects()) {
            Limits.checkCount(settings(), started, this::headline);
        }
    }

    public void finished(Node node) {
        validating |= Objects.equals(node.plan().options().validated(), true);
        finished.add(node);
        calledBack |= !node.plan().callbacks().isEmpty();
    }

    public int madeForCurrentRoot() {
        return started - startedBeforeRoot;
    }

    public List<Node> roots() {
        return roots;
    }

    public List<Object> results() {
        List<Object> results = new ArrayList<>(roots.size());
        for (Node root : roots) {
            results.add(root.object());
        }
        return results;
    }

    /** Every object made, each after those that it holds. */
    public List<Node> nodes() {
        return finished;
    }

    /** As the objects are now: saving or a change to a record may replace them. */
    public IdentityHashMap<Object, Node> nodesByObject() {
        IdentityHashMap<Object, Node> nodes = new IdentityHashMap<>(finished.size());
        finished.forEach(node -> nodes.put(node.object(), node));
        return nodes;
    }

    public List<BackLink> backLinks() {
        return backLinks;
    }

    public void startSaving() {
        saving = true;
    }

    boolean isSaving() {
        return saving;
    }

    /** Whether any object asked to be validated. */
    public boolean isValidating() {
        return validating;
    }

    public boolean has(Layer.Callback.Phase phase) {
        return calledBack
                && finished.stream()
                        .flatMap(node -> node.plan().callbacks().stream())
                        .anyMatch(callback -> callback.phase() == phase);
    }

    public void run(Layer.Callback.Phase phase) {
        if (!calledBack) {
            return;
        }
        for (Node node : finished) {
            for (Layer.Callback callback : node.plan().callbacks()) {
                if (callback.phase() == phase
                        && (phase == Layer.Callback.Phase.AFTER_BUILD || node.strategy() == strategy)) {
                    try {
                        callback.action().accept(node.object(), node);
                    } catch (Exception thrown) {
                        throw FailurePlaces.at(node, "a callback", thrown);
                    }
                }
            }
        }
    }

    public Strategy strategy() {
        return strategy;
    }

    public Numbering numbering() {
        return numbering;
    }

    public String headline() {
        return headline(strategy, plan);
    }

    public static String headline(Strategy strategy, Plan plan) {
        return "Cannot "
                + (strategy == Strategy.ATTRIBUTES
                        ? "compute the attributes of"
                        : strategy.name().toLowerCase(Locale.ROOT))
                + " " + plan;
    }

    /** Has the next attempt give these objects the same numbers. */
    public void keepNumbers() {
        finished.forEach(Node::keepNumber);
    }

    public void add(Unhashable child) {
        unhashable = unhashable.isEmpty() ? new ArrayList<>() : unhashable;
        unhashable.add(child);
    }

    public List<Unhashable> unhashable() {
        return unhashable;
    }

    public SharedFacts facts() {
        if (facts == null) {
            facts = new SharedFacts();
        }
        return facts;
    }

    public Surroundings surroundings() {
        return surroundings;
    }

    public Settings settings() {
        return surroundings.settings();
    }

    public Plan plan() {
        return plan;
    }

    public Mode mode() {
        return mode;
    }

    public Rows rows() {
        return rows;
    }

    public Adjustments adjustments() {
        return adjustments;
    }
}
