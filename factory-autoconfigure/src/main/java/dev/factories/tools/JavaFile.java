package dev.factories.tools;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.Generators;
import dev.factories.internal.Names;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** The source of one definition class. */
final class JavaFile {
    private static final int WIDTH = 100;

    private final String packageName;
    private final String className;
    private final SortedSet<String> staticImports = new TreeSet<>();
    private final Map<String, String> imports = new HashMap<>();
    private final List<String> calls = new ArrayList<>();
    private final List<String> comments = new ArrayList<>();

    JavaFile(String packageName, String className) {
        this.packageName = packageName;
        this.className = className;
        Stream.of(Definition.class, Factory.class, FactoryDefinition.class).forEach(this::name);
    }

    static String upperCamel(String name) {
        String joined = Names.words(name).stream().map(StringUtils::capitalize).collect(joining());
        return joined.matches("\\p{L}.*") ? joined : "Table" + joined;
    }

    /** A string literal. */
    static String literal(String text) {
        return Pattern.compile("[\"\\\\\\p{Cntrl}]")
                .matcher(text)
                .replaceAll(sign -> Matcher.quoteReplacement(
                        sign.group().matches("[\"\\\\]")
                                ? "\\" + sign.group()
                                : String.format(Locale.ROOT, "\\%03o", (int)
                                        sign.group().charAt(0))))
                .transform(escaped -> '"' + escaped + '"');
    }

    boolean canSee(Class<?> type) {
        return (Modifier.isPublic(type.getModifiers())
                        || (!Modifier.isPrivate(type.getModifiers())
                                && type.getPackageName().equals(packageName)))
                && (type.getEnclosingClass() == null || canSee(type.getEnclosingClass()));
    }

    boolean canSee(Method method) {
        return Modifier.isPublic(method.getModifiers())
                || (!Modifier.isPrivate(method.getModifiers())
                        && method.getDeclaringClass().getPackageName().equals(packageName));
    }

    /** Imports the type, unless its simple name is taken. */
    String name(Class<?> type) {
        String full = requireNonNull(type.getCanonicalName());
        return imports.computeIfAbsent(type.getSimpleName(), any -> full).equals(full) ? type.getSimpleName() : full;
    }

    /** Imports the generator that the code starts with. */
    String generator(String code) {
        staticImports.add(Generators.class.getName() + "." + code.substring(0, code.indexOf('(')));
        return code;
    }

    void call(String code) {
        calls.add(code);
    }

    /** A backslash could start a Unicode escape, and so end the comment. */
    void comment(String text) {
        StringBuilder line = new StringBuilder();
        for (String word : text.replaceAll("[\\\\\\p{Cntrl}]", " ").split(" +", -1)) {
            if (line.length() + word.length() > WIDTH) {
                comments.add(line.toString());
                line.setLength(0);
            }
            line.append(' ').append(word);
        }
        comments.add(line.toString());
    }

    java.nio.file.Path path() {
        return java.nio.file.Path.of(packageName.replace('.', '/'), className + ".java");
    }

    String source(String annotation, String type, String name) {
        String camel = StringUtils.uncapitalize(upperCamel(name));
        String variable =
                javax.lang.model.SourceVersion.isName(camel) && !camel.matches("[ncto]|row") ? camel : "factory";
        return Stream.of(
                        "package " + packageName + ";\n",
                        staticImports.stream()
                                .map(member -> "import static " + member + ";\n")
                                .collect(joining()),
                        imports.values().stream()
                                .filter(full -> !ClassUtils.getPackageName(full).equals(packageName))
                                .sorted()
                                .map(full -> "import " + full + ";\n")
                                .collect(joining()),
                        "@FactoryDefinition" + annotation + "\nclass " + className + " implements Definition<" + type
                                + "> {\n    @Override\n    public Factory<" + type + "> define(Factory<" + type + "> "
                                + variable + ") {\n"
                                + comments.stream()
                                        .map(line -> "        //" + line + "\n")
                                        .collect(joining())
                                + "        return " + variable
                                + calls.stream()
                                        .map(call -> "\n                ." + call)
                                        .collect(joining()) + ";\n    }\n}\n")
                .filter(part -> !part.isEmpty())
                .collect(joining("\n"));
    }
}
