package dev.factories.internal.lifelike;

import dev.factories.internal.numbering.Dice;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Text with gaps. It is filled by chance, or by counting through all that it can be, which never repeats itself. */
final class Template {
    /** Once counting tells this many texts apart, the rest of a long one is left to chance. */
    private static final long PLENTY = 1_000_000_000_000L;

    /** A template with no more texts than this writes each just once. */
    private static final int FEW = 4096;

    sealed interface Part {
        int longest();
    }

    /** One of so many different texts. */
    record Choice(int size, IntFunction<String> text, int shortest, int longest) implements Part {
        static Choice of(List<String> texts) {
            String[] all = texts.toArray(new String[0]);
            int shortest = Integer.MAX_VALUE;
            int longest = 0;
            for (String text : all) {
                shortest = Math.min(shortest, text.length());
                longest = Math.max(longest, text.length());
            }
            return new Choice(all.length, i -> all[i], shortest, longest);
        }
    }

    /** Text that follows from the object. Its length is an estimate. */
    record Derived(Function<Bearer, String> text, int longest) implements Part {}

    /** Check digits, which follow from what stands before them. */
    record Check(Consumer<StringBuilder> writer, int longest) implements Part {}

    private final Part[] parts;
    private final @Nullable Choice sole;
    private final int longest;
    private final long capacity;

    // Threads may race to fill a place, and put the same text there.
    private final @Nullable String[] written;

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
        this.written = new String
                [sole == null && texts <= FEW && parts.stream().allMatch(Choice.class::isInstance) ? (int) texts : 0];
    }

    int longest() {
        return longest;
    }

    /** Whether every text is sure to have such a length. */
    boolean isWithin(int least, int most) {
        long shortest = 0;
        for (Part part : parts) {
            if (part instanceof Choice choice) {
                shortest += choice.shortest();
            } else if (most < Integer.MAX_VALUE) {
                return false;
            }
        }
        return shortest >= least && longest <= most;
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
        } else if (parts.length == 1 && parts[0] instanceof Derived derived) {
            return derived.text().apply(bearer);
        } else if (written.length > 0) {
            int position = bearer.random().nextInt(written.length);
            String known = written[position];
            if (known == null) {
                known = at(position, 0, bearer);
                written[position] = known;
            }
            return known;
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
        } else if (part instanceof Derived derived) {
            text.append(derived.text().apply(bearer));
        } else {
            ((Check) part).writer().accept(text);
        }
    }

    private static String pick(Choice choice, Bearer bearer) {
        return choice.text().apply(choice.size() == 1 ? 0 : bearer.random().nextInt(choice.size()));
    }
}
