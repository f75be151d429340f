package dev.factories.internal.lifelike;

import dev.factories.internal.Lazy;
import dev.factories.internal.lifelike.Address.Part;
import dev.factories.internal.lifelike.Senses.Sense;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.numbering.Dice;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The value that a name suggests: a city for {@code billingCity}, a dog's name for a pet's, an IBAN for {@code @ValidIban}. */
public final class Meanings {
    static final String STATE_OR_STATUS = "@state-or-status";

    /** A set that has found no new element in so many draws has used up its list. */
    private static final int DRAWS_UNTIL_NUMBERING = 24;

    /** The usual range of a number, and how many of its decimals are not zero. */
    public record Span(long from, long to, int decimals) {}

    private final Lists lists;
    private final Persons persons;
    private final Addresses addresses;
    private final Lazy<Senses> senses = new Lazy<>(Senses::new);
    private final Lazy<Glossary> numbers = new Lazy<>(() -> new Glossary("numbers.txt"));

    public Meanings(Locale locale) {
        this.lists = new Lists(locale);
        this.persons = new Persons(lists);
        this.addresses = new Addresses(locale, lists);
    }

    /**
     * The attributes of the type that have to agree.
     *
     * @param ruled whether one of the application's rules gives an attribute its value
     */
    public Portrait portrait(TypeModel model, Predicate<Attribute> ruled) {
        return Portraits.of(model, senses.get(), ruled);
    }

    /** Text of the right size, and unique if it has to be, if the name means anything to us. */
    public Optional<Function<Bearer, String>> text(Wanted wanted) {
        Sense sense = senseOf(wanted);
        if (sense == null) {
            return Optional.empty();
        } else if (!wanted.element()) {
            return Optional.of(text(sense, wanted));
        }
        Rules rules = wanted.rules();
        Function<Bearer, String> text = text(sense, wanted.repeating());
        return Optional.of(bearer -> {
            String any = text.apply(new Stranger(bearer, bearer.random().nextLong(), true));
            String fresh =
                    bearer.variant() < DRAWS_UNTIL_NUMBERING ? any : Spelling.numbered(any, bearer.variant(), rules);
            return rules.isInKey() ? Spelling.numbered(fresh, bearer.n(), rules) : fresh;
        });
    }

    /** A word that means nothing. Each unique one ends with its number. */
    public Function<Bearer, String> word(Rules rules) {
        List<String> nouns = lists.get("NOUN:id");
        Function<Bearer, String> any = bearer -> nouns.get(bearer.random().nextInt(nouns.size()));
        return rules.isInKey()
                ? bearer -> Spelling.numbered(any.apply(bearer), bearer.n(), rules)
                : bearer -> Spelling.resize(any.apply(bearer), rules);
    }

    /** An address that follows the name of the person whom the attribute is about. */
    public Function<Bearer, String> email(Wanted wanted) {
        Sense sense = senseOf(wanted);
        Function<Bearer, String> email = new Emails(wanted.rules(), persons);
        return wanted.element()
                ? bearer -> email.apply(new Stranger(bearer, bearer.random().nextLong(), true))
                : sense == null ? email : about(sense, email);
    }

    /** By the last words that the table knows: a {@code priceInCents} is a price. */
    public Span span(Wanted wanted) {
        List<String> words = new ArrayList<>(Senses.bare(wanted.ownerName()));
        int own = words.size();
        words.addAll(wanted.words());
        Glossary.Entry entry = null;
        for (int end = words.size(); end > own && entry == null; end--) {
            entry = numbers.get().find(words.subList(0, end));
        }
        entry = entry != null ? entry : numbers.get().findInside(wanted.words());
        return entry == null
                ? new Span(1, 100, 2)
                : new Span(
                        Long.parseLong(entry.cell(0)), Long.parseLong(entry.cell(1)), Integer.parseInt(entry.cell(2)));
    }

    /** The degrees of the object's place, if the name is that of a coordinate. */
    public Optional<ToDoubleFunction<Bearer>> coordinate(Wanted wanted) {
        Sense sense = wanted.element() ? null : senseOf(wanted);
        Part part = sense == null ? null : Part.named(sense.notation());
        return sense != null && (part == Part.LATITUDE || part == Part.LONGITUDE)
                ? Optional.of(addresses.coordinate(part, Portraits.keyOf(sense)))
                : Optional.empty();
    }

    private @Nullable Sense senseOf(Wanted wanted) {
        return senses.get().of(wanted.owner(), wanted.ownerName(), wanted.words());
    }

    private Function<Bearer, String> text(Sense sense, Wanted wanted) {
        Rules rules = wanted.rules();
        Part part = Portraits.partOf(sense);
        if (part != null) {
            String key = Portraits.keyOf(sense);
            Function<Bearer, String> place = addresses.text(part, key, wanted, templates(sense, wanted));
            return sense.notation().equals(STATE_OR_STATUS)
                    ? either(bearer -> isInAddress(bearer, key), place, written(sense.whenUnique(), sense, wanted))
                    : place;
        }
        return switch (sense.notation()) {
            case "@first" -> about(sense, persons.of(true, false, rules));
            case "@last" -> about(sense, persons.of(false, true, rules));
            case "@person" -> about(sense, persons.of(true, true, rules));
            case "@email" -> rules.maxSize() < Emails.SHORTEST ? word(rules) : about(sense, new Emails(rules, persons));
            case "@name", "@title" -> name(sense, wanted);
            case "@code" -> isLookUp(sense) ? lookUp(sense, wanted, false) : written(sense.whenUnique(), sense, wanted);
            case "@prose" -> written(sense.ofKind(1).isEmpty() ? sense.whenUnique() : sense.ofKind(1), sense, wanted);
            case "@note" -> written(sense.ofKind(2).isEmpty() ? sense.whenUnique() : sense.ofKind(2), sense, wanted);
            default -> about(sense, Wording.of(templates(sense, wanted), sense.notation(), sense.whenUnique(), wanted));
        };
    }

    private Function<Bearer, String> name(Sense sense, Wanted wanted) {
        String notation = sense.ofKind(0);
        boolean title = sense.notation().equals("@title");
        if (notation.equals("@person")) {
            return title
                    ? written("{job} // {Dr.|Prof.|Mx.}", sense, wanted)
                    : about(sense, persons.of(true, true, wanted.rules()));
        } else if (isLookUp(sense)) {
            return lookUp(sense, wanted, true);
        } else if (!notation.isEmpty()) {
            return nameOfThing(notation, sense, wanted);
        }
        Function<Bearer, String> thing = nameOfThing(sense.whenUnique(), sense, wanted);
        return title || !sense.prefix().isEmpty()
                ? thing
                : either(bearer -> bearer.portrait().isReachable(), persons.of(true, true, wanted.rules()), thing);
    }

    /** The rows of a list on a screen are told apart by their own names, so varied ones repeat as late as they can. */
    private Function<Bearer, String> nameOfThing(String notation, Sense sense, Wanted wanted) {
        Function<Bearer, String> any = written(notation, sense, wanted);
        return !sense.prefix().isEmpty() || wanted.element() || wanted.rules().isInKey()
                ? any
                : either(
                        bearer -> bearer.isVaried() && bearer.variant() == 0,
                        Wording.inTurn(templates(sense, wanted), notation, any, wanted),
                        any);
    }

    private static boolean isLookUp(Sense sense) {
        return sense.ofKind(0).startsWith("*");
    }

    /** A look-up type's own name or code, or one that another type mentions. */
    private Function<Bearer, String> lookUp(Sense sense, Wanted wanted, boolean name) {
        List<String> moods = Tables.split(sense.ofKind(0).substring(1), " ?? ");
        List<Function<Bearer, String>> texts = new ArrayList<>();
        for (String list : moods) {
            LookUp entries = new LookUp(lists.get(list));
            texts.add(
                    !sense.prefix().isEmpty()
                            ? written("{" + list + (name ? ":label}" : ":code}"), sense, wanted)
                            : name ? entries.name(wanted.rules()) : entries.code(wanted.rules()));
        }
        return texts.size() == 1 ? texts.get(0) : either(Bearer::isVaried, texts.get(0), texts.get(1));
    }

    private Function<Bearer, String> written(String notation, Sense sense, Wanted wanted) {
        return Wording.of(templates(sense, wanted), notation, "", wanted);
    }

    private Templates templates(Sense sense, Wanted wanted) {
        List<String> words = sense.prefix().isEmpty() || !sense.notation().equals("@name")
                ? Senses.bare(wanted.ownerName())
                : sense.prefix();
        return new Templates(
                lists, persons, wanted, words.isEmpty() ? "Item" : StringUtils.capitalize(words.get(words.size() - 1)));
    }

    /** An employee's manager is somebody else, whose own name and e-mail address agree. A contact is the object's person. */
    private static Function<Bearer, String> about(Sense sense, Function<Bearer, String> text) {
        if (sense.prefix().isEmpty()
                || !sense.ofKind(0).equals("@person")
                || Set.of("contact", "user").containsAll(sense.prefix())) {
            return text;
        }
        int role = sense.prefix().hashCode();
        return bearer -> text.apply(
                bearer.portrait().person().equals(sense.prefix())
                        ? bearer
                        : new Stranger(bearer, Dice.mix(bearer.identity(), role), bearer.isVaried()));
    }

    private static boolean isInAddress(Bearer bearer, String key) {
        Address address = bearer.portrait().addresses().get(key);
        return address != null
                && (address.has(Part.CITY)
                        || address.has(Part.POSTCODE)
                        || address.has(Part.STREET)
                        || address.has(Part.COUNTRY));
    }

    private static Function<Bearer, String> either(
            Predicate<Bearer> test, Function<Bearer, String> yes, Function<Bearer, String> no) {
        return bearer -> (test.test(bearer) ? yes : no).apply(bearer);
    }
}
