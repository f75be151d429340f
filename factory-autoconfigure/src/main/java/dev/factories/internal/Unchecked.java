package dev.factories.internal;

/** The engine handles objects of any type, and hands them back as the type whose model they were made from. */
public final class Unchecked {
    private Unchecked() {}

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public static <V> V cast(Object made) {
        return (V) made;
    }
}
