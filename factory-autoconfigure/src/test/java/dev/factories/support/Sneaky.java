package dev.factories.support;

/** Throws checked exceptions from any lambda, as Kotlin and Lombok do. */
public final class Sneaky {
    private Sneaky() {}

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "DoNotCallSuggester"})
    public static <V, T extends Throwable> V raise(Throwable thrown) throws T {
        throw (T) thrown;
    }
}
