package dev.factories.internal.library;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.reflection.Handles;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.function.Function;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Calls a library that we are not compiled against, through the loader of one of its types. */
record Api(Class<?> type) {
    Api sibling(String name) {
        return new Api(ClassUtils.resolveClassName(name, type.getClassLoader()));
    }

    /** A public method. Its object comes first among the arguments, unless it is static. */
    @SuppressWarnings("NullAway") // Callers know which methods of their library give null.
    Function<Object[], Object> method(String name, Class<?>... parameters) {
        Method method = ClassUtils.getMethod(type, name, parameters);
        int skipped = Modifier.isStatic(method.getModifiers()) ? 0 : 1;
        return arguments -> ReflectionUtils.invokeMethod(
                method, skipped == 0 ? null : arguments[0], Arrays.copyOfRange(arguments, skipped, arguments.length));
    }

    Function<Object[], Object> constructor(Class<?>... parameters) {
        MethodHandle handle = Handles.creator(requireNonNull(ClassUtils.getConstructorIfAvailable(type, parameters)));
        return arguments -> requireNonNull(Handles.call(handle, arguments));
    }

    /** A static method that takes text. */
    Function<String, Object> parser(String name) {
        Function<Object[], Object> method = method(name, String.class);
        return text -> call(method, text);
    }

    static Object call(Function<Object[], Object> function, Object... arguments) {
        return function.apply(arguments);
    }
}
