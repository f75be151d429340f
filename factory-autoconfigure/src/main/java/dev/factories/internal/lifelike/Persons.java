package dev.factories.internal.lifelike;

import dev.factories.internal.Lazy;
import dev.factories.internal.basis.Letters;
import dev.factories.internal.model.Rules;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The first and last name of an object's person, which every attribute of that object agrees on. */
final class Persons {
    private static final String CONSONANTS = "bdfghklmnprstv";
    private static final String VOWELS = "aeiou";

    /** @param lasts as many as have no factor in common with the first names, so that counting meets every pair */
    private record Pools(List<String> firsts, List<String> lasts) {}

    private final Lazy<Pools> pools;

    Persons(Lists lists) {
        this.pools = new Lazy<>(() -> {
            List<String> firsts = lists.get("FIRST_NAME");
            List<String> lasts = lists.get("LAST_NAME");
            int size = lasts.size();
            while (BigInteger.valueOf(size)
                            .gcd(BigInteger.valueOf(firsts.size()))
                            .intValue()
                    > 1) {
                size--;
            }
            return new Pools(firsts, lasts.subList(0, size));
        });
    }

    /** @param ascii whether to keep to lower-case ASCII letters */
    Function<Bearer, String> name(boolean first, boolean ascii) {
        return name(first, ascii ? Letters::ascii : UnaryOperator.identity());
    }

    private Function<Bearer, String> name(boolean first, UnaryOperator<String> spelling) {
        List<String> names = first ? pools.get().firsts() : pools.get().lasts();
        // Threads may race to fill a place, and put the same text there.
        @Nullable String[] spelt = new String[names.size()];
        int shift = first ? 8 : 32;
        return bearer -> {
            String given = bearer.givenName(first);
            if (given != null) {
                return spelling.apply(given);
            }
            int index = Math.floorMod(
                    bearer.portrait().hasUniquePerson() ? bearer.n() : bearer.identity() >> shift, spelt.length);
            String name = spelt[index];
            if (name == null) {
                name = spelling.apply(names.get(index));
                spelt[index] = name;
            }
            return name;
        };
    }

    /** One or both of the names. When the unique ones are used up, they become double-barrelled. */
    Function<Bearer, String> of(boolean first, boolean last, Rules rules) {
        Function<Bearer, String> one = name(first, false);
        Function<Bearer, String> family = name(false, false);
        Function<Bearer, String> whole = first && last ? bearer -> one.apply(bearer) + " " + family.apply(bearer) : one;
        if (!rules.isInKey()) {
            return first && last
                    ? bearer -> Spelling.resize(whole.apply(bearer), rules)
                    : name(first, text -> Spelling.resize(text, rules));
        }
        long capacity = (first ? pools.get().firsts().size() : 1L)
                * (last ? pools.get().lasts().size() : 1L);
        return bearer -> {
            String plain = whole.apply(bearer);
            boolean counted = bearer.n() <= capacity
                    && ((first && last) || bearer.isVaried())
                    && bearer.portrait().hasUniquePerson()
                    && bearer.givenName(true) == null
                    && bearer.givenName(false) == null;
            String name = counted ? plain : plain + "-" + syllables(bearer.n());
            return name.length() >= rules.minSize() && name.length() <= rules.maxSize()
                    ? name
                    : Spelling.numbered(plain, bearer.n(), rules);
        };
    }

    /** A word that no other number has. */
    private static String syllables(long n) {
        StringBuilder word = new StringBuilder();
        for (long rest = n; rest > 0 || word.length() < 5; ) {
            String sounds = word.length() % 2 == 0 ? CONSONANTS : VOWELS;
            word.append(sounds.charAt((int) (rest % sounds.length())));
            rest /= sounds.length();
        }
        return StringUtils.capitalize(word.toString());
    }
}
