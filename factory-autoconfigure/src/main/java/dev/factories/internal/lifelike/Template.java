package dev.factories.internal.lifelike;

import dev.factories.internal.numbering.Dice;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Text with gaps. It is filled by chance, or by counting through all that it can be, which never repeats itself. */
final class Template {
    /** Once counting tells this many texts apart, the rest of a long one is left to chance. */
    private static final long PLENTY = 1_000_000_000_000L;

    sealed interface Part {
        int longest();
    }

    /** One of so many different texts. */
    record Choice(int size, IntFunction<String> text, int longest) implements Part {
        static Choice of(List<String> texts) {
            int longest = 0;
            for (String text : texts) {
                longest = Math.max(longest, text.length());
            }
            return new Choice(texts.size(), texts::get, longest);
        }
    }

    /** Text that follows from the object, or from what stands before it. Its length is an estimate. */
    record Derived(BiConsumer<StringBuilder, Bearer> writer, int longest) implements Part {
        static Derived of(Function<Bearer, String> text, int longest) {
            return new Derived((written, bearer) -> written.append(text.apply(bearer)), longest);
        }
    }

    private final Part[] parts;
    private final @Nullable Choice sole;
    private final int longest;
    private final long capacity;

    /** @param numbered whether the object's number is one of the parts */
    Template(List<Part> parts, boolean numbered) {
        this.parts = parts.toArray(new Part[0]);
        this.sole = parts.size() == 1 && parts.get(0) instanceof Choice choice ? choice : null;
        int length = 0;
        long texts = 1;
        for (Part part : parts) {
            length += part.longest();
            texts *= part instanceof Choice choice && texts < PLENTY ? choice.size() : 1;
        }
        this.longest = length;
        this.capacity = numbered ? Long.MAX_VALUE : texts == 1 ? 0 : texts;
    }

    int longest() {
        return longest;
    }

    /** How many different texts {@link #at} gives. */
    long capacity() {
        return capacity;
    }

    boolean isOneList() {
        return sole != null;
    }

    String next(Bearer bearer) {
        if (sole != null) {
            return pick(sole, bearer);
        }
        StringBuilder text = new StringBuilder(longest);
        for (Part part : parts) {
            write(part, text, bearer);
        }
        return text.toString();
    }

    /** The position's digits choose the parts. Each is shifted by those before it, so that neighbours look unrelated. */
    String at(long position, long salt, Bearer bearer) {
        if (sole != null) {
            return sole.text().apply((int) position);
        }
        StringBuilder text = new StringBuilder(longest);
        long rest = position;
        long shift = Dice.mix(salt, 0);
        long told = capacity == Long.MAX_VALUE ? PLENTY : 1;
        for (Part part : parts) {
            if (part instanceof Choice choice && choice.size() > 1 && told < PLENTY) {
                int digit = (int) (rest % choice.size());
                text.append(choice.text().apply((digit + Math.floorMod(shift, choice.size())) % choice.size()));
                rest /= choice.size();
                told *= choice.size();
                shift = Dice.mix(shift, digit);
            } else {
                write(part, text, bearer);
            }
        }
        return text.toString();
    }

    private static void write(Part part, StringBuilder text, Bearer bearer) {
        if (part instanceof Choice choice) {
            text.append(pick(choice, bearer));
        } else {
            ((Derived) part).writer().accept(text, bearer);
        }
    }

    private static String pick(Choice choice, Bearer bearer) {
        return choice.text().apply(choice.size() == 1 ? 0 : bearer.random().nextInt(choice.size()));
    }
}
