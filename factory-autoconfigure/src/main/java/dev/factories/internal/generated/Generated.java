package dev.factories.internal.generated;

import dev.factories.internal.reflection.Creator;
import dev.factories.internal.reflection.Member;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** The attributes of a type whose class a tool writes, and the way to make one. */
public record Generated(List<Member> members, Creator creator) {

    /** Null for any other type. */
    public static @Nullable Generated of(ResolvableType type) {
        Class<?> raw = type.toClass();
        if (Member.isPlatform(raw)) {
            return null;
        }
        return Protobuf.isMessage(raw) ? Protobuf.shape(raw) : Processed.shape(type);
    }
}
