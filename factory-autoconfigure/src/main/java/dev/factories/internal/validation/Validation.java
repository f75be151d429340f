package dev.factories.internal.validation;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.InvalidObjectException;
import dev.factories.InvalidObjectException.Violation;
import dev.factories.Strategy;
import dev.factories.internal.Advice;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.graph.Attempt;
import dev.factories.internal.graph.DeferredWork;
import dev.factories.internal.graph.FailurePlaces;
import dev.factories.internal.graph.Graph;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Rejection;
import dev.factories.internal.graph.Tightening;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.Assignment;
import dev.factories.internal.recipe.Source;
import dev.factories.spi.FailureKind;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds a graph against the application's validator, and says where each rejected value came from. */
public final class Validation {
    private static final int MOST_SHOWN = 20;

    /**
     * A violation, placed in the graph.
     *
     * @param attribute null for a rule on the whole object
     */
    record Finding(Graph.Item item, @Nullable Attribute attribute, String step, ConstraintViolation<?> violation) {

        boolean isInferred() {
            return item.node != null && (attribute == null || item.node.plan().assignment(attribute.slot()) == null);
        }

        /** Whether it comes from a rule on the whole object, even if that reports it on one attribute. */
        boolean spansAttributes() {
            return item.node != null && violation.getInvalidValue() == item.object;
        }

        Violation toViolation() {
            Node node = item.node;
            String origin = node == null
                    ? "in an object that was passed in"
                    : attribute == null ? "a rule on " + item.model : originOf(node, attribute);
            return new Violation(
                    Names.path(item.path.get(), step), violation.getInvalidValue(), violation.getMessage(), origin);
        }

        private static String originOf(Node node, Attribute attribute) {
            Object resolved = node.isResolved(attribute.slot()) ? node.resolve(attribute.slot()) : Source.UNSET;
            boolean changed = resolved != Source.UNSET
                    && !attribute.form().innermost().isObject()
                    && !Objects.deepEquals(resolved, attribute.read(node.object()));
            return changed
                    ? "changed by a callback or a setter"
                    : node.plan().originOf(attribute.slot()).words();
        }
    }

    private final Supplier<Validator> validators;

    public Validation(Supplier<Validator> validators) {
        this.validators = validators;
    }

    /** Ends the attempt if anything in the graph is invalid. */
    public void check(Attempt attempt, Graph graph) {
        List<Finding> findings = findings(attempt, graph);
        if (!findings.isEmpty()) {
            Tightening.retry(attempt, suspects(findings));
            InvalidObjectException failure = failure(attempt, findings);
            throw new Rejection(
                    Objects.requireNonNullElse(
                            findings.get(0).item().node, attempt.roots().get(0)),
                    findings.stream().allMatch(finding -> finding.isInferred() || finding.spansAttributes())
                            ? Rejection.Reason.VALIDATION
                            : Rejection.Reason.GIVEN_VALUE,
                    hints(findings),
                    () -> failure);
        }
    }

    /** The objects whose varied values may be at fault, with the slots that were named. A constant is invalid whatever varies. */
    private static Map<Node, Set<Integer>> suspects(List<Finding> findings) {
        Map<Node, Set<Integer>> suspects = new LinkedHashMap<>();
        for (Finding finding : findings) {
            Node node = finding.item().node;
            Attribute attribute = finding.attribute();
            Assignment given =
                    node == null || attribute == null ? null : node.plan().assignment(attribute.slot());
            if (given != null && given.source() instanceof Source.Constant && !finding.spansAttributes()) {
                return Map.of();
            } else if (node != null) {
                suspects.computeIfAbsent(node, any -> new HashSet<>())
                        .addAll(attribute == null ? Set.of() : Set.of(attribute.slot()));
            }
        }
        return suspects;
    }

    static String hints(List<Finding> findings) {
        return findings.stream()
                .map(finding -> finding.violation().getConstraintDescriptor().getAnnotation() + " " + finding.step()
                        + " " + finding.violation().getMessage())
                .collect(joining(" "));
    }

    List<Finding> findings(Attempt attempt, Graph graph) {
        Validator validator = validators.get();
        Map<List<Object>, Finding> findings = new LinkedHashMap<>();
        for (Graph.Item item : graph.items()) {
            if (item.isValidated()) {
                MappedType mapping = item.owner().model.mapping();
                Class<?>[] groups =
                        mapping == null ? new Class<?>[0] : mapping.groups().toArray(Class<?>[]::new);
                for (ConstraintViolation<Object> violation : validate(validator, attempt, item, groups)) {
                    Finding finding = place(graph, item, violation);
                    if (finding != null) {
                        // @Valid reaches an object that is also validated by itself.
                        findings.putIfAbsent(
                                List.of(
                                        finding.item(),
                                        finding.step(),
                                        violation.getConstraintDescriptor(),
                                        violation.getMessage()),
                                finding);
                    }
                }
            }
        }
        return List.copyOf(findings.values());
    }

    private static Set<ConstraintViolation<Object>> validate(
            Validator validator, Attempt attempt, Graph.Item item, Class<?>[] groups) {
        try {
            return validator.validate(item.object, groups);
        } catch (ValidationException thrown) {
            throw item.node != null
                    ? Rejection.thrownBy(item.node, "validation", thrown)
                    : new Failure(
                                    FailureKind.APPLICATION,
                                    attempt.headline() + ": validating " + item.path.get() + " threw "
                                            + Shown.cause(thrown),
                                    thrown)
                            .placed();
        }
    }

    private static @Nullable Finding place(Graph graph, Graph.Item validated, ConstraintViolation<Object> violation) {
        Graph.Item leaf = graph.itemOf(violation.getLeafBean());
        String path = violation.getPropertyPath().toString().replaceAll("\\.?<[^>]*>", "");
        if (leaf == null) {
            // Rows that are there already are not ours to judge; anything else belongs to whoever holds it.
            boolean throughRelation = Optional.ofNullable(validated.model.find(path.split("[.\\[]", -1)[0]))
                    .filter(Attribute::isRelation)
                    .isPresent();
            return throughRelation ? null : finding(validated, path, violation);
        } else if (!leaf.isValidated()) {
            return null;
        } else if (leaf.equals(validated)) {
            return finding(leaf, path, violation);
        }
        return violation.getInvalidValue() == violation.getLeafBean()
                ? finding(leaf, "", violation)
                : finding(leaf, path.replaceFirst("^.*\\.(?=[^\\]]*(\\[[^\\]]*])*$)", ""), violation);
    }

    private static @Nullable Finding finding(Graph.Item item, String step, ConstraintViolation<?> violation) {
        Attribute attribute = step.isEmpty() ? null : item.model.find(step.split("[.\\[]", -1)[0]);
        return attribute != null && isFilledLater(item, attribute)
                ? null
                : new Finding(item, attribute, step, violation);
    }

    private static boolean isFilledLater(Graph.Item item, Attribute attribute) {
        Node node = item.node;
        boolean late = node != null && node.owner().late().contains(new DeferredWork.Late(node, attribute));
        boolean byCallbacks = node != null
                && node.plan().assignment(attribute.slot()) == null
                && node.savingNeeds().leftToCallbacks().contains(attribute.slot());
        return late
                || ((byCallbacks || attribute.isFilledOnSave())
                        && attribute.form().isUnset(attribute.read(item.object)));
    }

    /** The failure for the first root that has findings. */
    private static InvalidObjectException failure(Attempt attempt, List<Finding> all) {
        Graph.Item root = all.stream()
                .map(finding -> finding.item().root())
                .min(Comparator.comparingInt(item -> requireNonNull(item.node).index()))
                .orElseThrow();
        List<Finding> findings = all.stream()
                .filter(finding -> finding.item().root().equals(root))
                .toList();
        List<Violation> violations = findings.stream()
                .map(Finding::toViolation)
                .sorted(Comparator.comparing(Violation::path).thenComparing(Violation::message))
                .toList();
        boolean creating = attempt.strategy() == Strategy.CREATE;
        StringBuilder message = new StringBuilder(attempt.headline())
                .append(
                        attempt.roots().size() > 1
                                ? " at index " + requireNonNull(root.node).index() + ": "
                                : ": ")
                .append(violations.size() == 1 ? "1 value is invalid" : violations.size() + " values are invalid")
                .append(creating ? ", and nothing was saved.\n" : ".\n")
                .append(table(violations.subList(0, Math.min(MOST_SHOWN, violations.size())), root.model));
        findings.stream()
                .filter(Finding::isInferred)
                .findFirst()
                .ifPresent(finding -> message.append(remedy(finding)).append('\n'));
        message.setLength(message.length() - 1);
        return new InvalidObjectException(
                message.append((creating ? Advice.SAVE_ANYWAY : Advice.GET_ANYWAY).words())
                        .toString(),
                root.object,
                violations);
    }

    private static String remedy(Finding finding) {
        Attribute attribute = finding.attribute();
        return attribute == null
                ? "Set the attributes that the rule on " + finding.item().model + " compares, in a Definition<"
                        + finding.item().model + "> or in the call."
                : "Inference found no valid " + attribute + ". "
                        + FailurePlaces.remedy(finding.item().model, attribute.name());
    }

    private static String table(List<Violation> violations, TypeModel root) {
        Function<Violation, String> what = violation -> violation.path().isEmpty()
                ? root.toString()
                : violation.path() + " = " + Shown.value(violation.value());
        Function<Violation, String> rule = violation -> violation.message().replaceAll("\\p{Cntrl}", " ");
        String row = "  %-" + width(violations, what) + "s   %-" + width(violations, rule) + "s   (%s)\n";
        return violations.stream()
                .map(violation -> row.formatted(what.apply(violation), rule.apply(violation), violation.origin()))
                .collect(joining());
    }

    private static int width(List<Violation> violations, Function<Violation, String> column) {
        return Math.max(
                1,
                violations.stream().map(column).mapToInt(String::length).max().orElse(1));
    }
}
