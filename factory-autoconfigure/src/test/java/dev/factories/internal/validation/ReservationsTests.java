package dev.factories.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.support.Applications;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What an open transaction knows of the values that other threads commit meanwhile. */
class ReservationsTests {
    private record Code(String key, String text) implements Reservations.Value {}

    private final Reservations reservations = new Reservations();

    /** Leaves this thread's transaction open, and commits chunks on another, as an insert does. */
    private void insertMeanwhile(int count) {
        assertThat(reserve("crate", -1)).isTrue();
        CompletableFuture.runAsync(() -> {
                    for (int from = 0; from < count; from += 2000) {
                        List<Reservations.Value> chunk = new ArrayList<>();
                        IntStream.range(from, from + 2000)
                                .forEach(n -> reservations.reserve(new Code("crate", "code-" + n), chunk));
                        reservations.finish(chunk);
                    }
                })
                .join();
    }

    private boolean reserve(String key, int n) {
        return reservations.reserve(new Code(key, "code-" + n), new ArrayList<>());
    }

    @Test
    void everyCommittedValueIsAvoidedAndNearlyAllOthersAreFree() {
        insertMeanwhile(200_000);
        assertThat(IntStream.range(0, 200_000).filter(n -> reserve("crate", n)).count())
                .isZero();
        assertThat(IntStream.range(200_000, 210_000)
                        .filter(n -> reserve("crate", n))
                        .count())
                .isGreaterThan(9900);
        assertThat(IntStream.range(0, 10_000).filter(n -> reserve("pallet", n)).count())
                .isEqualTo(10_000);
    }

    @Test
    void millionsOfValuesFitASmallHeapAndLeaveMostOthersFree() throws IOException {
        assertThat(Applications.process(ReservationsTests.class).join()).contains("most are free: true");
    }

    public static void main(String[] arguments) {
        ReservationsTests test = new ReservationsTests();
        test.insertMeanwhile(4_000_000);
        long free =
                IntStream.range(-1001, -1).filter(n -> test.reserve("crate", n)).count();
        System.out.println("most are free: " + (free > 750));
    }
}
