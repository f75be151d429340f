package dev.factories.internal.varied;

import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Rejection;
import dev.factories.internal.graph.Restraint;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Door;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.recipe.Source;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A type's amounts that are named as sums and their parts, and the lines that they add up. */
final class Sums {

    /** One object's amounts, by the sum that they belong to. */
    private record Solved(Map<Sum, Map<Slot, Object>> values) {}

    private record Terms(Map<Term, Attribute> main) {}

    private final Map<Slot, Sum> bySlot = new HashMap<>();
    private final @Nullable Sum main;
    private final @Nullable Attribute lines;

    Sums(TypeModel model, List<Slot> slots) {
        Map<String, Sum> sums = new HashMap<>();
        Term.sumsIn(model).forEach((prefix, attributes) -> {
            Map<Term, Slot> terms = new EnumMap<>(Term.class);
            attributes.forEach((term, attribute) -> slots.stream()
                    .filter(slot -> slot.attribute.equals(attribute))
                    .forEach(slot -> terms.put(term, slot)));
            sums.put(prefix, new Sum(terms));
        });
        this.main = sums.get("");
        this.lines = main == null || !isSummed(main)
                ? null
                : model.attributes().stream()
                        .filter(attribute -> attribute.form().isPlural()
                                && attribute.form().content().isObject()
                                && Words.of(attribute.label()).last().is("line"))
                        .findFirst()
                        .orElse(null);
        for (Sum sum : sums.values()) {
            if (isSummed(sum) && (sum.terms().size() > 1 || (lines != null && sum.equals(main)))) {
                sum.terms().forEach((term, slot) -> bySlot.put(slot, term == Term.TAX_RATE ? null : sum));
            }
        }
    }

    private static boolean isSummed(Sum sum) {
        return sum.terms().containsKey(Term.TOTAL) || sum.terms().containsKey(Term.SUBTOTAL);
    }

    boolean has(Node node, Slot slot) {
        Sum sum = bySlot.get(slot);
        return sum != null
                && sum.terms().entrySet().stream()
                        .anyMatch(term -> term.getValue().equals(slot) && sum.isFree(node, term.getKey()));
    }

    @Nullable
    Object valueOf(Node node, Slot slot) {
        return solved(node, Objects.requireNonNull(bySlot.get(slot))).get(slot);
    }

    private Map<Slot, Object> solved(Node node, Sum sum) {
        Map<Sum, Map<Slot, Object>> known = node.notes()
                .get(Solved.class, node, any -> new Solved(new HashMap<>()))
                .values();
        if (!known.containsKey(sum)) {
            // Lines that a constructor takes are made first. Others wait until their order is there for them to see.
            Door door = node.door();
            boolean early = lines != null
                    && sum.equals(main)
                    && !node.isResolving(lines.slot())
                    && !isDictated(node, sum)
                    && (door == null
                            ? lines.isParameter()
                            : door.arguments().contains(lines) && !door.onlyStores(lines));
            BigDecimal added = early ? addedUp(node, elements(node)) : null;
            Map<Slot, Object> values = sum.solve(node, added == null ? Map.of() : Map.of(Term.SUBTOTAL, added));
            known.putIfAbsent(sum, values);
        }
        return Objects.requireNonNull(known.get(sum));
    }

    /** Whether a layer gives the sum, so that the lines have to follow. */
    private static boolean isDictated(Node node, Sum sum) {
        return Stream.of(Term.SUBTOTAL, Term.TOTAL)
                .map(sum.terms()::get)
                .anyMatch(slot ->
                        slot != null && node.plan().assignment(slot.index()) != null && slot.valueIn(node) != null);
    }

    private List<Object> elements(Node node) {
        Attribute collection = Objects.requireNonNull(lines);
        Object value = node.resolve(collection.slot());
        Object held = value != Source.UNSET ? value : node.instance() == null ? null : collection.read(node.object());
        return Containers.contents(held).stream()
                .filter(Objects::nonNull)
                .map(Object.class::cast)
                .toList();
    }

    /** Null if there are no lines, or one has no amount. */
    private @Nullable BigDecimal addedUp(Node node, List<Object> elements) {
        List<BigDecimal> amounts = elements.stream()
                .map(line -> amountOf(node, line))
                .filter(Objects::nonNull)
                .toList();
        return amounts.size() < elements.size()
                ? null
                : amounts.stream().reduce(BigDecimal::add).orElse(null);
    }

    private @Nullable BigDecimal amountOf(Node node, Object element) {
        Object line = node.rows().open(element);
        TypeModel model = node.rows().modelOf(element);
        if (line == null) {
            return null;
        }
        BigDecimal own = read(model, line, counted(termsOf(model)));
        BigDecimal price =
                Optional.ofNullable(read(model, line, Term.PRICE)).orElseGet(() -> priceOfArticle(node, model, line));
        return own != null || price == null
                ? own
                : price.multiply(Objects.requireNonNullElse(read(model, line, Term.QUANTITY), BigDecimal.ONE));
    }

    /** An order that adds the tax itself counts its lines without theirs. */
    private Term counted(Map<Term, ?> line) {
        boolean taxed = Objects.requireNonNull(main).terms().containsKey(Term.TAX) && line.containsKey(Term.TAX);
        return line.containsKey(Term.SUBTOTAL) && (taxed || !line.containsKey(Term.TOTAL)) ? Term.SUBTOTAL : Term.TOTAL;
    }

    private static @Nullable BigDecimal priceOfArticle(Node node, TypeModel model, Object line) {
        return model.attributes().stream()
                .filter(attribute -> attribute.form().isObject()
                        && termsOf(attribute.form().model()).containsKey(Term.PRICE))
                .flatMap(attribute -> Stream.ofNullable(attribute.read(line)))
                .flatMap(article -> Stream.ofNullable(node.rows().open(article)))
                .flatMap(article -> Stream.ofNullable(read(node.rows().modelOf(article), article, Term.PRICE)))
                .findFirst()
                .orElse(null);
    }

    private static @Nullable BigDecimal read(TypeModel model, Object object, Term term) {
        Attribute attribute = termsOf(model).get(term);
        return attribute == null ? null : Sum.decimal(attribute.read(object));
    }

    private static Map<Term, Attribute> termsOf(TypeModel model) {
        return model.attachments()
                .get(Terms.class, model, any -> new Terms(Term.sumsIn(model).getOrDefault("", Map.of())))
                .main();
    }

    /** Brings a finished object's sum in line with its lines, or those with a sum that was given. */
    void addUpLines(Node node) {
        if (lines == null || main == null || !node.restraint().allows(Restraint.Aspect.SUMS, lines.slot())) {
            return;
        }
        List<Object> elements = elements(node);
        BigDecimal added = addedUp(node, elements);
        if (added != null && isDictated(node, main)) {
            BigDecimal wanted = subtotalOf(node);
            added = addedUp(node, shareOut(node, elements, wanted));
            if (added != null && added.compareTo(wanted) == 0) {
                return;
            }
        }
        if (added != null) {
            write(node, main.solve(node, Map.of(Term.SUBTOTAL, added)));
        }
    }

    private static BigDecimal subtotalOf(Node node) {
        Function<Term, Optional<BigDecimal>> held =
                term -> Optional.ofNullable(read(node.model(), node.object(), term));
        return held.apply(Term.SUBTOTAL)
                .orElseGet(() -> Term.EXTRAS.stream()
                        .flatMap(term -> held.apply(term).map(term::signed).stream())
                        .reduce(held.apply(Term.TOTAL).orElse(BigDecimal.ZERO), BigDecimal::subtract));
    }

    /** Divides a subtotal among the lines whose amounts are inferred, and returns all lines as they are then. */
    private List<Object> shareOut(Node node, List<Object> elements, BigDecimal subtotal) {
        IdentityHashMap<Object, Node> made = new IdentityHashMap<>();
        List<Node> all = node.attempt().nodes();
        for (int i = all.size() - 1; i >= 0 && all.get(i).isMadeFor(node); i--) {
            made.put(all.get(i).object(), all.get(i));
        }
        made.values().removeIf(line -> !isAdjustable(line));
        BigDecimal left = subtotal;
        int open = 0;
        for (Object element : elements) {
            open += made.containsKey(element) ? 1 : 0;
            left = made.containsKey(element) ? left : left.subtract(Objects.requireNonNull(amountOf(node, element)));
        }
        List<Object> changed = new ArrayList<>();
        for (Object element : elements) {
            Node line = made.get(element);
            if (line != null && left.signum() > 0) {
                Sum sum = Objects.requireNonNull(Variation.of(line).sums().main);
                double part = open == 1 ? 1 : line.dice(open).nextDouble(0.6, 1.4) / open;
                BigDecimal share = left.multiply(BigDecimal.valueOf(part)).setScale(sum.scale(), RoundingMode.DOWN);
                write(line, sum.solve(line, Map.of(counted(sum.terms()), share)));
                left = left.subtract(Objects.requireNonNull(amountOf(node, line.object())));
                open--;
            }
            changed.add(line == null ? element : line.object());
        }
        Attribute collection = Objects.requireNonNull(lines);
        // A record is replaced by a copy, and a set may have hashed the amounts.
        if (!made.isEmpty() && collection.form().kind() == Form.Kind.COLLECTION) {
            change(node, Collections.singletonMap(collection, Containers.collection(collection.form(), changed)));
        }
        return changed;
    }

    private boolean isAdjustable(Node line) {
        Sum sum = Variation.of(line).sums().main;
        return sum != null
                && (sum.terms().containsKey(Term.PRICE) || isSummed(sum))
                && Stream.of(Term.PRICE, Term.SUBTOTAL, Term.TOTAL)
                        .allMatch(term -> !sum.terms().containsKey(term) || sum.isFree(line, term));
    }

    private static void write(Node node, Map<Slot, Object> values) {
        Map<Attribute, @Nullable Object> changes = new LinkedHashMap<>();
        values.forEach((slot, value) -> changes.put(slot.attribute, slot.holding(value)));
        change(node, changes);
    }

    private static void change(Node node, Map<Attribute, @Nullable Object> changes) {
        try {
            node.change(changes);
        } catch (RuntimeException thrown) {
            throw Rejection.thrownBy(node, "the constructor", thrown);
        }
    }
}
