package dev.factories.internal.jpa;

import dev.factories.internal.jdbc.ColumnRules;
import dev.factories.internal.jdbc.LiveTable;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.Rules;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
        if (converter != null) {
            rules = type == Boolean.class || type.isEnum() || type == String.class
                    ? ColumnRules.converted(stored, domain -> convert(converter, domain), type != String.class)
                    : onlyPresence(stored);
            wrapped = wrapperOf(type, storedType, stored);
            rules.size(0, type == String.class ? stored.maxSize() : Integer.MAX_VALUE);
        } else if (type.isEnum()) {
            boolean byName = !resolution.getJdbcType().isInteger()
                    && sqlType != SqlTypes.ORDINAL_ENUM
                    && sqlType != SqlTypes.NAMED_ORDINAL_ENUM;
            rules = ColumnRules.converted(
                    stored,
                    constant -> constant instanceof Enum<?> known
                            ? byName
                                    ? known.name()
                                    : (Object) Arrays.asList(type.getEnumConstants())
                                            .indexOf(known)
                            : null,
                    true);
        } else if (type == String.class
                && (sqlType == SqlTypes.JSON
                        || sqlType == SqlTypes.SQLXML
                        || isJson(live.columns().get(Layout.name(column))))) {
            rules = onlyPresence(stored).oneOf(List.of(sqlType == SqlTypes.SQLXML ? "<data/>" : "{}"));
        } else {
            boolean sameKind = type == String.class
                    ? !resolution.getJdbcType().isNumber()
                    : Number.class.isAssignableFrom(type)
                            || type == Character.class
                            || type == byte[].class
                            || type == char[].class;
            rules = sameKind ? stored : onlyPresence(stored);
        }
        return new MappedAttribute(flags, rules, wrapped, null, null);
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

    private static boolean isJson(LiveTable.@Nullable LiveColumn column) {
        return column != null && column.typeName().matches("(?i)jsonb?");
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
                        new MappedAttribute(Set.of(), new Rules().and(stored).require(), null, null, null)));
    }

    private static <D> @Nullable Object convert(BasicValueConverter<D, ?> converter, @Nullable Object value) {
        return converter.toRelationalValue(
                converter.getDomainJavaType().getJavaTypeClass().cast(value));
    }
}
