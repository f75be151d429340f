package dev.factories.internal.reflection;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Instantiates a class through its static builder, where it has no usable constructor. */
final class Builders {

    private Builders() {}

    static Optional<Creator> creator(Class<?> type, List<Member> members) {
        return Arrays.stream(type.getDeclaredMethods())
                .filter(start -> Modifier.isStatic(start.getModifiers())
                        && !Modifier.isPrivate(start.getModifiers())
                        && start.getParameterCount() == 0)
                .filter(start -> start.getReturnType() != type)
                .sorted(Comparator.comparing(Method::getName))
                .flatMap(start -> methods(start.getReturnType())
                        .filter(finish -> finish.getParameterCount() == 0
                                && finish.getName().matches("build|create"))
                        .filter(finish -> finish.getReturnType().isAssignableFrom(type))
                        .map(finish -> creator(start, finish, members)))
                .findFirst();
    }

    private static Creator creator(Method start, Method finish, List<Member> members) {
        List<Member> parameters = new ArrayList<>();
        List<MethodHandle> steps = new ArrayList<>();
        for (Member member : members) {
            methods(start.getReturnType())
                    .filter(step -> sets(step, member))
                    .findFirst()
                    .ifPresent(step -> {
                        parameters.add(member);
                        steps.add(Handles.writer(step));
                    });
        }
        MethodHandle starter = Handles.creator(start);
        MethodHandle finisher = Handles.reader(finish);
        return new Creator(parameters, arguments -> {
            Object builder = requireNonNull(Handles.call(starter, new Object[0]));
            for (int i = 0; i < arguments.length; i++) {
                // An absent value leaves the builder's own default in place.
                if (arguments[i] != null) {
                    Handles.write(steps.get(i), builder, arguments[i]);
                }
            }
            return requireNonNull(Handles.call(finisher, builder));
        });
    }

    private static boolean sets(Method step, Member member) {
        return step.getParameterCount() == 1
                && ClassUtils.isAssignable(
                        step.getParameterTypes()[0], member.type().toClass())
                && member.names().stream()
                        .anyMatch(name -> step.getName().matches("(?i)(set|with)?" + Pattern.quote(name)));
    }

    private static Stream<Method> methods(Class<?> builder) {
        return Member.isPlatform(builder)
                ? Stream.empty()
                : Arrays.stream(ReflectionUtils.getUniqueDeclaredMethods(
                                builder, ReflectionUtils.USER_DECLARED_METHODS))
                        .filter(method -> !Modifier.isStatic(method.getModifiers()))
                        .sorted(Comparator.comparing(Method::toString));
    }
}
