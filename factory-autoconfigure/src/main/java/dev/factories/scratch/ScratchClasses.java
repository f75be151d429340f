package dev.factories.scratch;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.description.annotation.AnnotationDescription;
import net.bytebuddy.description.modifier.Visibility;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.loading.ByteArrayClassLoader;
import net.bytebuddy.implementation.FieldAccessor;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Makes the classes for declarations. */
final class ScratchClasses {
    private ScratchClasses() {}

    /** A loader with these classes, which hide any of the same name that its parent has. */
    static ClassLoader load(Collection<ScratchType> fresh, Map<String, ScratchType> all, ClassLoader parent) {
        Map<String, byte[]> code = new HashMap<>();
        fresh.forEach(type -> code.put(type.className, code(type, all)));
        return new ByteArrayClassLoader.ChildFirst(
                parent, false, code, ByteArrayClassLoader.PersistenceHandler.MANIFEST);
    }

    private static byte[] code(ScratchType type, Map<String, ScratchType> all) {
        DynamicType.Builder<?> builder = new ByteBuddy()
                .subclass(type.superclass)
                .name(type.className)
                .implement(type.interfaces)
                .annotateType(annotations(type.markers));
        if (type.entity) {
            builder = builder.annotateType(
                    annotations(List.of(new ScratchType.Marker(Entity.class, Map.of("name", type.name)))));
            if (!hasId(type)) {
                builder = property(
                        builder,
                        "id",
                        TypeDescription.ForLoadedType.of(Long.class).asGenericType(),
                        List.of(
                                new ScratchType.Marker(Id.class, Map.of()),
                                new ScratchType.Marker(
                                        GeneratedValue.class, Map.of("strategy", GenerationType.IDENTITY))));
            }
        }
        for (Map.Entry<String, ScratchType.Field> field : type.fields.entrySet()) {
            builder = property(
                    builder,
                    field.getKey(),
                    typeOf(field.getValue(), all),
                    field.getValue().markers());
        }
        try (DynamicType.Unloaded<?> made = builder.make()) {
            return made.getBytes();
        }
    }

    private static boolean hasId(ScratchType type) {
        List<Field> inherited = new ArrayList<>();
        ReflectionUtils.doWithFields(
                type.superclass,
                inherited::add,
                field -> field.isAnnotationPresent(Id.class) || field.isAnnotationPresent(EmbeddedId.class));
        return !inherited.isEmpty()
                || type.fields.values().stream()
                        .flatMap(field -> field.markers().stream())
                        .anyMatch(marker -> marker.type() == Id.class || marker.type() == EmbeddedId.class);
    }

    private static TypeDescription.Generic typeOf(ScratchType.Field field, Map<String, ScratchType> all) {
        if (field.type() != null) {
            return TypeDescription.ForLoadedType.of(field.type()).asGenericType();
        }
        ScratchType target = all.get(field.target());
        if (target == null) {
            throw Failure.input("There is no scratch type " + Shown.value(field.target())
                    + ". Declare it first, or in the same call.");
        }
        TypeDescription named =
                new ByteBuddy().subclass(Object.class).name(target.className).toTypeDescription();
        return field.plural()
                ? TypeDescription.Generic.Builder.parameterizedType(TypeDescription.ForLoadedType.of(List.class), named)
                        .build()
                : named.asGenericType();
    }

    private static DynamicType.Builder<?> property(
            DynamicType.Builder<?> builder,
            String name,
            TypeDescription.Generic type,
            List<ScratchType.Marker> markers) {
        return builder.defineField(name, type, Visibility.PRIVATE)
                .annotateField(annotations(markers))
                .defineMethod(
                        (type.represents(boolean.class) ? "is" : "get") + StringUtils.capitalize(name),
                        type,
                        Visibility.PUBLIC)
                .intercept(FieldAccessor.ofField(name))
                .defineMethod("set" + StringUtils.capitalize(name), void.class, Visibility.PUBLIC)
                .withParameters(type)
                .intercept(FieldAccessor.ofField(name));
    }

    private static List<AnnotationDescription> annotations(List<ScratchType.Marker> markers) {
        return markers.stream()
                .<AnnotationDescription>map(marker -> AnnotationDescription.ForLoadedAnnotation.of(
                        MergedAnnotation.of(marker.type(), marker.values()).synthesize()))
                .toList();
    }
}
