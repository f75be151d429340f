package dev.factories.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class PackedIdsTests {
    @Test
    void idsComeBackWithTheirTypesAndInOrder() {
        List<Object> ids = List.of(
                1L,
                2,
                Long.MAX_VALUE,
                Long.MIN_VALUE,
                -1,
                Integer.MIN_VALUE,
                300L,
                "code",
                (short) 4,
                new UUID(-1, Long.MIN_VALUE),
                List.of(7),
                List.of(8L),
                List.of("a"),
                List.of(new UUID(1, 2)),
                List.of(1, "b"));
        assertThat(new PackedIds(ids).unpack()).isEqualTo(ids);
    }
}
