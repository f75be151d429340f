package dev.factories.test;

import static java.util.Objects.requireNonNull;

import dev.factories.Factories;
import dev.factories.internal.Failure;
import java.lang.reflect.Field;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.test.context.junit.jupiter.SpringExtension;
import org.springframework.util.ReflectionUtils;

/** Fills the fields and parameters that are marked {@link Built} or {@link Created}. */
final class RecordsExtension implements BeforeEachCallback, ParameterResolver {
    @Override
    public void beforeEach(ExtensionContext context) {
        for (Object test : context.getRequiredTestInstances().getAllInstances()) {
            RecordRequest.inFieldsOf(test.getClass()).forEach((field, request) -> {
                ReflectionUtils.makeAccessible(field);
                ReflectionUtils.setField(
                        field,
                        test,
                        request.once() ? request.reload(factories(context), field) : request.make(factories(context)));
            });
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return request(parameter) != null;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        RecordRequest request = requireNonNull(request(parameter));
        if (request.once()) {
            throw Failure.input("oncePerClass works on a field, not on the parameter "
                    + parameter.getParameter().getName() + ".");
        }
        return request.make(factories(context));
    }

    private static @Nullable RecordRequest request(ParameterContext parameter) {
        return RecordRequest.on(
                parameter.getParameter(),
                ResolvableType.forType(parameter.getParameter().getParameterizedType()));
    }

    /** The test's own field, or its application's bean, or else factories with no definitions. */
    private static Factories factories(ExtensionContext context) {
        Object test = context.getTestInstance().orElse(null);
        Field own = test == null ? null : ReflectionUtils.findField(test.getClass(), null, Factories.class);
        if (own != null) {
            ReflectionUtils.makeAccessible(own);
            if (ReflectionUtils.getField(own, test) instanceof Factories factories) {
                return factories;
            }
        }
        boolean spring = Stream.<Class<?>>iterate(
                        context.getRequiredTestClass(), Objects::nonNull, Class::getEnclosingClass)
                .flatMap(type -> AnnotatedElementUtils.findMergedRepeatableAnnotations(type, ExtendWith.class).stream())
                .flatMap(extensions -> Stream.of(extensions.value()))
                .anyMatch(extension -> extension.getSimpleName().equals("SpringExtension"));
        return spring
                ? SpringExtension.getApplicationContext(context).getBean(Factories.class)
                : StandaloneFactories.of();
    }
}
