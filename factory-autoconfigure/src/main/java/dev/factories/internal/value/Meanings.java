package dev.factories.internal.value;

import dev.factories.internal.Names;
import dev.factories.internal.value.Vocabulary.Word;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** The text that a name suggests: a city for {@code billingCity}, an IBAN for {@code @ValidIban}. */
final class Meanings {
    private static final String PEOPLE =
            ".*\\b(user|customer|person|employee|author|member|contact|owner|student|patient|client|buyer|seller|teacher|doctor|guest|manager|driver|profile|holder|recipient|sender)\\b.*";
    private static final String COMPANIES =
            ".*\\b(company|organi[sz]ation|shop|store|vendor|supplier|tenant|brand|publisher|carrier|bank|manufacturer)\\b.*";

    private record Meaning(Pattern names, Function<Subject, Function<Draw, String>> text) {}

    private final List<Meaning> meanings = new ArrayList<>();
    private final Vocabulary words;

    Meanings(Vocabulary words) {
        this.words = words;
        Function<Draw, String> first = words.person(Word.FIRST_NAME, true);
        Function<Draw, String> last = words.person(Word.LAST_NAME, true);
        Function<Draw, String> noun = words.anyAscii(Word.NOUN);
        add("(first|given|fore|middle) ?name", words.person(Word.FIRST_NAME, false));
        add("(last|family|sur) ?name", words.person(Word.LAST_NAME, false));
        add("(user|login|nick|screen) ?name|login|handle", draw -> first.apply(draw) + last.apply(draw));
        add("file ?name|file", draw -> noun.apply(draw) + ".txt");
        add("host( ?name)?|domain( name)?", draw -> noun.apply(draw) + ".example.com");
        add("url|uri|link|website|homepage|href", draw -> "https://example.com/" + noun.apply(draw));
        add("ip( ?v4)?( address)?", draw -> "192.0.2." + draw.random().nextInt(1, 255));
        add("(phone|telephone|mobile|fax|tel)( number)?", words.any(Word.PHONE));
        add("street( name)?|address( line ?\\d?)?|line ?\\d", words.any(Word.STREET));
        add("(city|town)( name)?", words.any(Word.CITY));
        add("province|region|county|address state", words.any(Word.STATE));
        add("zip( ?code)?|post(al)? ?code", words.any(Word.POSTCODE));
        meanings.add(new Meaning(
                ending("country( code| name| iso)?"),
                subject -> words.any(
                        subject.rules().maxSize() <= 3 || subject.phrase().matches(".*(code|iso)")
                                ? Word.COUNTRY_CODE
                                : Word.COUNTRY)));
        add("currency( code)?", oneOf("EUR", "USD", "GBP", "CHF", "NOK"));
        add("locale|lang(uage)?( code| tag)?", oneOf("en", "de", "fr", "es", "nb"));
        add("time ?zone( id)?", oneOf("Europe/Oslo", "America/New_York", "Asia/Tokyo"));
        add("(mime|content|media) ?type", oneOf("text/plain"));
        add("json", oneOf("{}"));
        add("cron( expression)?", oneOf("0 0 12 * * *"));
        add("dn|distinguish(ed)? name", draw -> "ou=" + noun.apply(draw) + ",dc=example,dc=com");
        add("iban", Meanings::iban);
        add("bic|swift( code)?", draw -> letters(draw, 'A', 26, 4) + "DEFF");
        add("colou?r", words.any(Word.COLOUR));
        add("company|employer", words.any(Word.COMPANY));
        add("job( title)?|occupation", words.any(Word.JOB));
        add("title|subject|headline|caption", words.any(Word.TITLE));
        add(
                "description|summary|notes?|comments?|text|body|content|message|bio|reason|remarks?",
                words.any(Word.SENTENCE));
        add("slug", draw -> noun.apply(draw) + "-" + noun.apply(draw));
        // The same for every attribute of an object, so that a confirmation matches.
        add(
                ".*(password|passphrase).*",
                draw -> "Pw!7" + Long.toString(draw.identity() >>> 20, Character.MAX_RADIX) + "x");
        add(
                "token|secret|hash|checksum|salt",
                draw -> HexFormat.of().toHexDigits(draw.random().nextLong()));
        add("uuid|guid|id", draw -> JdkValues.uuid(draw).toString());
        add("code|sku|reference|ref", draw -> letters(draw, 'A', 26, 3) + "-" + letters(draw, '0', 10, 4));
        add("number|no", draw -> draw.random().nextInt(1, 10) + letters(draw, '0', 10, 5));
        meanings.add(new Meaning(ending("name|label"), this::name));
    }

    /** The text for the phrase's last words, if they mean anything to us. */
    Optional<Function<Draw, String>> of(String phrase, Subject subject) {
        return meanings.stream()
                .filter(meaning -> meaning.names().matcher(phrase).matches())
                .findFirst()
                .map(meaning -> meaning.text().apply(subject));
    }

    static String letters(Draw draw, char first, int alphabet, int length) {
        char[] text = new char[length];
        for (int i = 0; i < length; i++) {
            text[i] = (char) (first + draw.random().nextInt(alphabet));
        }
        return new String(text);
    }

    /** A German one, by ISO 13616: "DE" counts as 1314, and the check digits bring the remainder by 97 to 1. */
    private static String iban(Draw draw) {
        String account = letters(draw, '0', 10, 18);
        int check = 98
                - new BigInteger(account + "131400").mod(BigInteger.valueOf(97)).intValue();
        return String.format(Locale.ROOT, "DE%02d%s", check, account);
    }

    /** Whose name it is shows in the attribute ({@code authorName}), or else in the type. */
    private Function<Draw, String> name(Subject subject) {
        for (String whose : List.of(
                subject.phrase(), String.join(" ", Names.words(subject.owner().getSimpleName())))) {
            if (whose.matches(PEOPLE) || whose.equals("full name")) {
                return fullName();
            } else if (whose.matches(COMPANIES)) {
                return words.any(Word.COMPANY);
            } else if (whose.matches(".*\\b(product|item|article)\\b.*")) {
                return words.any(Word.PRODUCT);
            } else if (whose.matches(".*\\b(category|department)\\b.*")) {
                return words.any(Word.DEPARTMENT);
            } else if (whose.matches("city|town|country")) {
                return words.any(whose.equals("country") ? Word.COUNTRY : Word.CITY);
            }
        }
        boolean reachable = Stream.of("email", "emailAddress", "mail")
                .anyMatch(name -> ReflectionUtils.findField(subject.owner(), name) != null);
        return reachable && subject.phrase().matches("(display )?name")
                ? fullName()
                : words.any(Word.NOUN).andThen(StringUtils::capitalize);
    }

    private Function<Draw, String> fullName() {
        Function<Draw, String> first = words.person(Word.FIRST_NAME, false);
        Function<Draw, String> last = words.person(Word.LAST_NAME, false);
        return draw -> first.apply(draw) + " " + last.apply(draw);
    }

    private void add(String names, Function<Draw, String> text) {
        meanings.add(new Meaning(ending(names), subject -> text));
    }

    private static Pattern ending(String names) {
        return Pattern.compile("(.* )?(" + names + ")");
    }

    private static Function<Draw, String> oneOf(String... texts) {
        return draw -> texts[draw.random().nextInt(texts.length)];
    }
}
