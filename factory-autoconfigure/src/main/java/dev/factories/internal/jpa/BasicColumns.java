package dev.factories.internal.jpa;

import dev.factories.internal.library.Storage;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.Rules;
import dev.factories.internal.schema.ColumnRules;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.SqlText;
import dev.factories.internal.schema.SqlType;
import dev.factories.internal.schema.TextShapes;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URL;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TimeZone;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.mapping.BasicValue;
import org.hibernate.mapping.CheckConstraint;
import org.hibernate.mapping.Column;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.descriptor.converter.spi.BasicValueConverter;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** The rules on an attribute that is stored in one column: the stricter of the mapping and the live schema. */
final class BasicColumns {
    private static final int DEFAULT_LENGTH = 255;
    private static final Set<Class<?>> WRITTEN_AS_TEXT = Set.of(Locale.class, ZoneId.class, TimeZone.class, URL.class);

    private BasicColumns() {}

    static MappedAttribute map(
            BasicValue value, LiveTable live, List<CheckConstraint> entityChecks, Set<MappedAttribute.Flag> flags) {
        if (!(value.getColumn() instanceof Column column)) {
            return new MappedAttribute(flags, new Rules(), null, null, null);
        }
        BasicValue.Resolution<?> resolution = value.resolve();
        Class<?> type = resolution.getDomainJavaType().getJavaTypeClass();
        Class<?> storedType = resolution.getRelationalJavaType().getJavaTypeClass();
        int sqlType = resolution.getJdbcType().getDefaultSqlTypeCode();
        Rules stored = stored(
                value,
                column,
                live,
                entityChecks,
                storedType,
                resolution.getJdbcType().isLob());
        BasicValueConverter<?, ?> converter = resolution.getValueConverter();
        Rules rules;
        MappedType wrapped = null;
        LiveTable.LiveColumn known = live.columns().get(Layout.name(column));
        String declared = typeAsWritten(column, known);
        String shape = shapeOf(declared.toLowerCase(Locale.ROOT));
        if (converter != null) {
            rules = converted(value, type, stored);
            wrapped = wrapperOf(type, storedType, stored);
        } else if (type.isEnum()) {
            rules = ColumnRules.converted(stored, storing(value), true);
        } else if (WRITTEN_AS_TEXT.contains(type)) {
            rules = ColumnRules.converted(
                            stored, own -> own instanceof TimeZone zone ? zone.getID() : String.valueOf(own), true)
                    .size(0, type == URL.class ? stored.maxSize() : Integer.MAX_VALUE);
        } else if (type == String.class && declared.matches("(?is)enum ?\\(.*")) {
            rules = stored.oneOf(SqlText.of(declared).literals()).because("column " + declared);
        } else if (type == String.class
                && known != null
                && (!known.type().labels().isEmpty() || TextShapes.of(known.type()) != null)) {
            rules = ColumnRules.writtenAs(
                    known.type(), known.type().labels().isEmpty() ? onlyPresence(stored) : stored);
        } else if (type == String.class && shape != null) {
            rules = onlyPresence(stored).because("column " + declared);
            rules.matching(Pattern.compile(shape));
        } else if (type == String.class
                && (sqlType == SqlTypes.JSON
                        || sqlType == SqlTypes.SQLXML
                        || (known != null && known.type().kind() == SqlType.Kind.JSON))) {
            rules = sqlType == SqlTypes.SQLXML
                    ? onlyPresence(stored).oneOf(List.of("<data/>"))
                    : onlyPresence(stored).holdingJson();
        } else {
            boolean sameKind = type == String.class
                    ? !resolution.getJdbcType().isNumber()
                    : Number.class.isAssignableFrom(type)
                            || type == Character.class
                            || type == byte[].class
                            || type == char[].class;
            rules = sameKind ? stored : onlyPresence(stored);
        }
        // A converter or a write expression may store quite another number or time.
        boolean asItIs = converter == null
                && Objects.requireNonNullElse(column.getCustomWriteExpression(), "?")
                        .equals("?");
        rules.storedIn(asItIs ? stored.capacity() : null);
        rules.storedAs(new Storage(
                column.getSqlType() + " " + declared,
                converter == null
                        ? null
                        : new Storage.Converter(
                                storedType, held -> read(converter, held), storing(value), stored.maxSize())));
        return new MappedAttribute(flags, rules, wrapped, null, null);
    }

    /** What a column holds for a value of the attribute. */
    static UnaryOperator<@Nullable Object> storing(BasicValue value) {
        BasicValue.Resolution<?> resolution = value.resolve();
        BasicValueConverter<?, ?> converter = resolution.getValueConverter();
        if (converter != null) {
            return domain -> convert(converter, domain);
        }
        int sqlType = resolution.getJdbcType().getDefaultSqlTypeCode();
        boolean byName = !resolution.getJdbcType().isInteger()
                && sqlType != SqlTypes.ORDINAL_ENUM
                && sqlType != SqlTypes.NAMED_ORDINAL_ENUM;
        return domain -> domain instanceof Enum<?> constant
                ? byName
                        ? constant.name()
                        : (Object) Arrays.asList(constant.getDeclaringClass().getEnumConstants())
                                .indexOf(constant)
                : domain;
    }

    private static Rules converted(BasicValue value, Class<?> type, Rules stored) {
        UnaryOperator<@Nullable Object> storing = storing(value);
        boolean tried = type == Boolean.class
                || type.isEnum()
                || type == String.class
                || type == URI.class
                || WRITTEN_AS_TEXT.contains(type);
        Rules rules = tried ? ColumnRules.converted(stored, storing, type != String.class) : onlyPresence(stored);
        if (type == String.class || type == URI.class || type == URL.class) {
            rules.size(0, stored.maxSize());
        }
        // Hibernate hands null to a converter too, and many a converter does not expect it.
        if (!takes(storing, null, true)) {
            rules.require().because("a converter that does not take null");
        }
        Object empty = type == List.class || type == Collection.class
                ? List.of()
                : type == Set.class ? Set.of() : type == Map.class ? Map.of() : null;
        if (empty != null && !takes(storing, empty, !stored.isRequired())) {
            rules.size(1, Integer.MAX_VALUE).because("a converter that does not take an empty " + type.getSimpleName());
        }
        return rules;
    }

    private static boolean takes(UnaryOperator<@Nullable Object> storing, @Nullable Object value, boolean asNull) {
        try {
            return storing.apply(value) != null || asNull;
        } catch (RuntimeException refused) {
            return false;
        }
    }

    private static String typeAsWritten(Column column, LiveTable.@Nullable LiveColumn known) {
        return known != null
                ? known.type().name()
                : Objects.requireNonNullElse(column.getSqlType(), "").replaceFirst("\\)[^)']*$", ")");
    }

    /** The text that a database can turn into a value of a type that is not text. */
    private static @Nullable String shapeOf(String columnType) {
        return switch (columnType) {
            case "uuid" -> "[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}";
            case "date" -> "202[0-4]-0[1-9]-1[0-9]";
            case "int", "integer", "bigint", "int4", "int8" -> "[1-9][0-9]{5}";
            case "inet" -> "192\\.0\\.2\\.1[0-9]{2}";
            default -> null;
        };
    }

    private static Rules stored(
            BasicValue value,
            Column column,
            LiveTable live,
            List<CheckConstraint> entityChecks,
            Class<?> storedType,
            boolean lob) {
        List<String> checks = Stream.of(
                        column.getCheckConstraints(), value.getTable().getChecks(), entityChecks)
                .flatMap(List::stream)
                .map(CheckConstraint::getConstraint)
                .toList();
        Rules stored = ColumnRules.stored(Layout.name(column), live, checks);
        if (!column.isNullable()) {
            stored.require();
        }
        boolean unknown = !live.columns().containsKey(Layout.name(column));
        Long length = column.getLength();
        // The default length is often there only because nobody gave one, as beside columnDefinition = "text".
        if (!lob
                && length != null
                && (length != DEFAULT_LENGTH || unknown)
                && (storedType == String.class || storedType == byte[].class || storedType.isEnum())) {
            ColumnRules.limitLength(stored, length);
        }
        Integer precision = column.getPrecision();
        if ((storedType == BigDecimal.class || storedType == BigInteger.class) && precision != null && precision > 0) {
            int scale = Objects.requireNonNullElse(column.getScale(), 0);
            stored.digits(precision - scale, scale).because("column precision " + precision + " and scale " + scale);
        }
        return stored;
    }

    private static Rules onlyPresence(Rules stored) {
        return stored.isRequired() ? new Rules().require() : new Rules();
    }

    /** A value type with one field of the stored type, such as {@code Email(String)}, passes the column's rules on to it. */
    private static @Nullable MappedType wrapperOf(Class<?> type, Class<?> storedType, Rules stored) {
        List<Field> fields = type.isEnum() || type.getName().startsWith("java.")
                ? List.of()
                : Arrays.stream(type.getDeclaredFields())
                        .filter(field -> !Modifier.isStatic(field.getModifiers()))
                        .toList();
        if (fields.size() != 1
                || ClassUtils.resolvePrimitiveIfNecessary(fields.get(0).getType()) != storedType) {
            return null;
        }
        return MappedType.embedded(
                type,
                Map.of(
                        fields.get(0).getName(),
                        new MappedAttribute(
                                Set.of(), new Rules().and(stored).storedIn(null).require(), null, null, null)));
    }

    private static <D> @Nullable Object convert(BasicValueConverter<D, ?> converter, @Nullable Object value) {
        return converter.toRelationalValue(
                converter.getDomainJavaType().getJavaTypeClass().cast(value));
    }

    private static <R> @Nullable Object read(BasicValueConverter<?, R> converter, @Nullable Object stored) {
        return converter.toDomainValue(
                converter.getRelationalJavaType().getJavaTypeClass().cast(stored));
    }
}
