package dev.factories.endpoint;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.text.Keys;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The part of a long list that a query asks for. Pages are counted from 0. */
record Page(int number, int size) {

    private static final int USUAL_SIZE = 20;

    static Page in(Keys query, RequestLimits limits) {
        int size = number(query, "size", 1, Math.max(1, Math.min(USUAL_SIZE, limits.items())));
        limits.checkPage(size);
        int number = number(query, "page", 0, 0);
        if ((number + 1L) * size >= Integer.MAX_VALUE) {
            throw Failure.input("\"page\" is " + number + ", which lies beyond any rows that can be listed.");
        }
        return new Page(number, size);
    }

    private static int number(Keys query, String name, int least, int usual) {
        String text = query.text(name);
        if (text == null) {
            return usual;
        }
        BigInteger number = text.matches("\\d{1,99}") ? new BigInteger(text) : BigInteger.ONE.negate();
        if (number.compareTo(BigInteger.valueOf(least)) < 0) {
            throw Failure.input(
                    "\"" + name + "\" must be a whole number from " + least + " on, but is " + Shown.value(text) + ".");
        }
        return number.min(BigInteger.valueOf(Integer.MAX_VALUE)).intValue();
    }

    int offset() {
        return number * size;
    }

    /** One more than the page holds, which tells whether another follows. */
    int limit() {
        return size + 1;
    }

    /** The answer, for what was found from the {@link #offset} on. */
    <T> Map<String, Object> of(List<T> found, Function<T, @Nullable Object> shown) {
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put("items", found.stream().limit(size).map(shown).toList());
        answer.put("page", number);
        answer.put("size", size);
        answer.put("more", found.size() > size);
        return answer;
    }
}
