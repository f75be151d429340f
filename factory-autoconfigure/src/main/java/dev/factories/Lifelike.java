package dev.factories;

import dev.factories.internal.basis.Letters;
import dev.factories.internal.basis.LocalFaker;
import dev.factories.internal.basis.Making;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Text from Datafaker, in {@code factories.locale} unless it is given another. */
public final class Lifelike implements Generator<String> {
    private final BiFunction<Context, LocalFaker, String> text;
    private final @Nullable Locale locale;

    private Lifelike(BiFunction<Context, LocalFaker, String> text, @Nullable Locale locale) {
        this.text = text;
        this.locale = locale;
    }

    static Lifelike of(Function<LocalFaker, String> text) {
        return new Lifelike((context, faker) -> text.apply(faker), null);
    }

    /** Text from the ASCII forms of the object's first and last name, which are made up where no layer gives them. */
    static Lifelike ofPerson(String separator, String ending) {
        return new Lifelike(
                (context, faker) -> {
                    String first =
                            Objects.requireNonNullElseGet(((Making) context).givenName(true), faker.name()::firstName);
                    String last =
                            Objects.requireNonNullElseGet(((Making) context).givenName(false), faker.name()::lastName);
                    return Letters.ascii(first) + separator + Letters.ascii(last) + context.n() + ending;
                },
                null);
    }

    /** The same in another locale: {@code city().in(Locale.GERMANY)}. */
    public Lifelike in(Locale own) {
        return new Lifelike(text, own);
    }

    @Override
    public String next(Context context) {
        return text.apply(context, ((Making) context).fake(locale));
    }
}
