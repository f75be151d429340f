package dev.factories.internal.model;

import java.util.regex.Pattern;
import org.springframework.util.ClassUtils;

/** The tree nodes of Jackson 2 and 3, which are values although they look like objects. Known by name, as both are optional. */
public final class JsonTrees {
    private static final Pattern NODE =
            Pattern.compile("(com\\.fasterxml|tools)\\.jackson\\.databind\\.(JsonNode|node\\.(Object|Array)Node)");

    private JsonTrees() {}

    public static boolean includes(Class<?> type) {
        return NODE.matcher(type.getName()).matches();
    }

    /** An empty array if the type is one, and else an empty object. */
    public static Object empty(Class<?> type) {
        Class<?> nodes = ClassUtils.resolveClassName(
                type.getName().replaceFirst("databind\\..*", "databind.node.JsonNodeFactory"), type.getClassLoader());
        try {
            return nodes.getMethod(type.getSimpleName().equals("ArrayNode") ? "arrayNode" : "objectNode")
                    .invoke(nodes.getField("instance").get(null));
        } catch (ReflectiveOperationException changed) {
            throw new IllegalStateException("Cannot make a " + type.getName(), changed);
        }
    }
}
