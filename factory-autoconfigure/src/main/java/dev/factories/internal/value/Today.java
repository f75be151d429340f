package dev.factories.internal.value;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** A clock's date, worked out once per day rather than once per value. */
final class Today {
    private record Day(LocalDate date, ZoneId zone, long from, long until) {}

    private volatile @Nullable Day known;

    LocalDate by(Clock clock) {
        long now = clock.millis();
        ZoneId zone = clock.getZone();
        Day day = known;
        if (day == null || now < day.from() || now >= day.until() || !day.zone().equals(zone)) {
            LocalDate date = LocalDate.ofInstant(Instant.ofEpochMilli(now), zone);
            day = new Day(
                    date,
                    zone,
                    date.atStartOfDay(zone).toInstant().toEpochMilli(),
                    date.plusDays(1).atStartOfDay(zone).toInstant().toEpochMilli());
            known = day;
        }
        return day.date();
    }
}
