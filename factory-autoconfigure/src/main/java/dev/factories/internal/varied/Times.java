package dev.factories.internal.varied;

import dev.factories.internal.basis.Moments;
import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.StoreValues;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.rows.Rows;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a time is by its name and type, and how old an object that exists already is. */
final class Times {

    /** How a time relates to the others of its row. */
    enum Role {
        BIRTH,
        /** It has a rank among the things that have happened. */
        EVENT,
        START,
        END,
        DUE,
        EXPIRY
    }

    /** How far up a parent with no time of its own is followed. */
    private static final int MOST_GENERATIONS = 3;

    /**
     * The attributes that tell a type's age: its own times, or else the objects that it holds.
     *
     * @param starts what it cannot be younger than, if it does not say when it was made
     */
    private record Age(
            List<Attribute> opening, List<Attribute> starts, List<Attribute> births, List<Attribute> objects) {}

    private Times() {}

    static boolean isTime(Form form) {
        Moments.Kind kind = Moments.kindOf(form.type());
        return kind != null
                && form.type() != MonthDay.class
                && (kind.unit() == ChronoUnit.MINUTES || kind.unit() == ChronoUnit.DAYS);
    }

    static boolean isDay(Form form) {
        return Objects.requireNonNull(Moments.kindOf(form.type())).unit() == ChronoUnit.DAYS;
    }

    static Role roleOf(Words words) {
        if (words.has("latest")) {
            return Role.EVENT;
        }
        return Stream.of(Role.BIRTH, Role.EXPIRY, Role.END, Role.START, Role.DUE)
                .filter(role -> words.has(role.name().toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElse(Role.EVENT);
    }

    static int rankOf(Slot slot) {
        return rankOf(slot.own);
    }

    /** A time that is named after its owner, as {@code visitDate} is, opens the row's life. */
    private static int rankOf(Words own) {
        Stage stage = Stage.of(own);
        int rank = stage != null ? stage.rank() : own.without("filler").isEmpty() ? Stage.OPENING : Stage.MIDWAY;
        return own.has("latest") ? Math.max(rank, Stage.LATEST - 1) : rank;
    }

    static @Nullable Instant instant(@Nullable Object value, ZoneId zone) {
        if (value instanceof java.sql.Date day) {
            return day.toLocalDate().atStartOfDay(zone).toInstant();
        } else if (value instanceof LocalDate day) {
            return day.atStartOfDay(zone).toInstant();
        } else if (value instanceof LocalDateTime time) {
            return time.atZone(zone).toInstant();
        } else if (value instanceof Instant || value instanceof OffsetDateTime) {
            return Instant.from((java.time.temporal.Temporal) value);
        }
        ZonedDateTime moment = value == null ? null : StoreValues.moment(value);
        return moment == null ? null : moment.toInstant();
    }

    static Object as(Form form, Instant time, ZoneId zone) {
        return Objects.requireNonNull(Moments.kindOf(form.type())).from().apply(time.atZone(zone));
    }

    /** Since when an object has been there, if it or one of its parents says so. */
    static @Nullable Instant since(Rows rows, Object parent, ZoneId zone) {
        return since(rows, parent, zone, MOST_GENERATIONS);
    }

    private static @Nullable Instant since(Rows rows, Object parent, ZoneId zone, int generations) {
        TypeModel model = rows.modelOf(parent);
        Age age = model.attachments().get(Age.class, model, Times::ageOf);

        // Only a parent that has a time is worth a query.
        Object object = (isTimed(model) && generations == MOST_GENERATIONS ? rows : rows.offline()).open(parent);
        if (object == null) {
            return null;
        }
        Function<List<Attribute>, Stream<Instant>> times = attributes -> attributes.stream()
                .map(attribute -> instant(Wrapper.open(attribute.read(object)), zone))
                .filter(Objects::nonNull);
        return times.apply(age.opening())
                .max(Comparator.naturalOrder())
                .or(() -> times.apply(age.starts()).min(Comparator.naturalOrder()))
                .or(() -> Stream.concat(
                                times.apply(age.births()),
                                age.objects().stream()
                                        .filter(any -> generations > 0)
                                        .map(attribute -> object instanceof TableRow row
                                                ? row.parent(attribute.name())
                                                : Wrapper.open(attribute.read(object)))
                                        .filter(Objects::nonNull)
                                        .map(held -> since(rows, held, zone, generations - 1))
                                        .filter(Objects::nonNull))
                        .max(Comparator.naturalOrder()))
                .orElse(null);
    }

    /** Whether its objects have a time of their own that a child has to follow. */
    static boolean isTimed(TypeModel model) {
        Age age = model.attachments().get(Age.class, model, Times::ageOf);
        return !age.opening().isEmpty()
                || !age.starts().isEmpty()
                || !age.births().isEmpty();
    }

    /** Whether its objects say when they were made. */
    static boolean isDated(TypeModel model) {
        return !model.attachments()
                .get(Age.class, model, Times::ageOf)
                .opening()
                .isEmpty();
    }

    private static Age ageOf(TypeModel model) {
        Words owner = Words.of(model);
        List<Attribute> stored = model.attributes().stream()
                .filter(attribute -> !attribute.isIncidentalIn(model))
                .toList();
        Function<Role, Stream<Attribute>> having = role -> stored.stream()
                .filter(attribute ->
                        isTime(attribute.form().unwrapped()) && roleOf(Words.of(attribute.label())) == role);
        return new Age(
                having.apply(Role.EVENT)
                        .filter(attribute -> rankOf(Words.of(attribute.label()).without(owner)) <= Stage.OPENING)
                        .toList(),
                Stream.concat(
                                having.apply(Role.START),
                                having.apply(Role.EVENT)
                                        .filter(attribute -> rankOf(Words.of(attribute.label())
                                                        .without(owner))
                                                < Stage.DONE))
                        .toList(),
                having.apply(Role.BIRTH).toList(),
                stored.stream()
                        .filter(attribute -> attribute.form().unwrapped().isObject()
                                && !attribute.isMappedByOther()
                                && !attribute.form().unwrapped().isAssociation())
                        .toList());
    }
}
