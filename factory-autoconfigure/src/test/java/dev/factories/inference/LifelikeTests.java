package dev.factories.inference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factories;
import dev.factories.test.StandaloneFactories;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Size;
import java.math.BigInteger;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.hibernate.validator.constraints.URL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a name says about its value, beyond being valid. */
class LifelikeTests {
    private static final LocalDate TODAY = LocalDate.of(2030, 6, 15);

    record Texts(
            String login,
            String fileName,
            String host,
            String ipAddress,
            String phone,
            String street,
            String postcode,
            String countryCode,
            @Size(max = 2) String country,
            String currency,
            String language,
            String timeZone,
            String contentType,
            String json,
            String cron,
            String dn,
            String iban,
            String bic,
            String slug,
            String password,
            String passwordConfirmation,
            String token,
            String guid,
            String sku,
            String orderNumber,
            String authorName,
            String description,
            UUID key,
            @Email @Size(max = 19) String shortEmail,
            @Email @Size(max = 20) String email,

            @URL(protocol = "ftp", host = "files.test", port = 21)
            String mirror) {}

    record Dates(
            LocalDate birthDate,
            LocalDate createdOn,
            LocalDate updatedOn,
            LocalDate expiresOn,
            LocalTime startTime,
            LocalTime endTime) {}

    record Plan(@Future LocalDate startsOn, @Future LocalDate endsOn) {}

    record Place(String city, String street, String lastName) {}

    private static final class Calendar extends Clock {
        LocalDate today = TODAY;

        @Override
        public Instant instant() {
            return today.atStartOfDay().toInstant(ZoneOffset.UTC);
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return Clock.fixed(instant(), zone);
        }
    }

    private final Calendar calendar = new Calendar();
    private final Factories factories = StandaloneFactories.using(calendar);

    @ParameterizedTest
    @CsvSource(delimiterString = " ~ ", textBlock = """
            login ~ [a-z]{4,}
            fileName ~ [a-z-]+[.](pdf|docx|xlsx|txt)
            host ~ [a-z]+[.]example[.]com
            ipAddress ~ 192[.]0[.]2[.][0-9]+
            phone ~ [0-9 ().+-]{10,}
            street ~ .*[0-9]+ [A-Z].*
            postcode ~ [0-9-]{5,}
            countryCode ~ [A-Z]{2}
            country ~ [A-Z]{2}
            currency ~ [A-Z]{3}
            language ~ [a-z]{2}
            timeZone ~ [A-Za-z]+/[A-Za-z_]+
            contentType ~ text/plain
            json ~ [{][}]
            cron ~ ([0-9*]+ ){5}[*]
            dn ~ ou=[a-z]+,dc=example,dc=com
            bic ~ [A-Z]{8}
            slug ~ [a-z]+-[a-z]+
            password ~ (?=.*[A-Z])(?=.*[a-z])(?=.*[0-9])(?=.*!).{10,}
            token ~ [0-9a-f]{32}
            guid ~ [0-9a-f-]{36}
            sku ~ [A-Z]{3}-[0-9]{4}
            orderNumber ~ [1-9][0-9]{5}
            authorName ~ [A-Z][^ ]+ [A-Z].+
            description ~ [A-Z].* .*[.]
            shortEmail ~ [a-z.]+@e[.]test
            email ~ [a-z.]+@example[.]com
            mirror ~ ftp://files[.]test:21/[a-z]+
            """)
    void textHasTheShapeThatItsNameSuggests(String attribute, String shape) {
        assertThat(factories.of(Texts.class).build(100))
                .extracting(attribute)
                .allSatisfy(text -> assertThat((String) text).matches(shape));
    }

    @Test
    void checkDigitsVersionBitsAndConfirmationsAreRight() {
        assertThat(factories.of(Texts.class).build(100)).allSatisfy(texts -> {
            String iban = texts.iban();
            assertThat(new BigInteger(iban.substring(4) + "1314" + iban.substring(2, 4)).mod(BigInteger.valueOf(97)))
                    .isOne();
            assertThat(List.of(texts.key().version(), texts.key().variant())).containsExactly(4, 2);
            assertThat(texts.passwordConfirmation()).isEqualTo(texts.password());
        });
    }

    @Test
    void datesLieWhereTheirNamesPutThem() {
        assertThat(factories.of(Dates.class).build(200)).allSatisfy(dates -> {
            assertThat(dates.birthDate()).isBetween(TODAY.minusYears(80), TODAY.minusYears(21));
            assertThat(dates.createdOn()).isAfterOrEqualTo(TODAY.minusYears(1)).isBefore(dates.updatedOn());
            assertThat(dates.updatedOn()).isBefore(TODAY);
            assertThat(dates.expiresOn()).isBetween(TODAY.plusDays(1), TODAY.plusYears(1));
            assertThat(dates.startTime()).isBetween(LocalTime.of(8, 0), LocalTime.NOON);
            assertThat(dates.endTime()).isBetween(LocalTime.of(13, 0), LocalTime.of(17, 0));
        });
        assertThat(factories.of(Plan.class).build(200))
                .allSatisfy(plan -> assertThat(plan.startsOn()).isBefore(plan.endsOn()));
    }

    @Test
    void datesFollowAClockThatMoves() {
        for (LocalDate today : List.of(TODAY, TODAY.plusYears(5), TODAY.minusYears(5))) {
            calendar.today = today;
            assertThat(factories.build(Dates.class).updatedOn()).isBetween(today.minusMonths(2), today);
        }
    }

    @Test
    void wordsComeInTheGivenLocale() {
        assertThat(StandaloneFactories.using(Locale.JAPAN).of(Place.class).build(100))
                .allSatisfy(place -> assertThat(List.of(place.city(), place.lastName()))
                        .allSatisfy(word -> assertThat(word).containsPattern("\\p{IsHan}")));
    }
}
