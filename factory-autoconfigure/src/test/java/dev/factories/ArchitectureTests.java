package dev.factories;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.factories.spi.FailureKind;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.sql.DatabaseMetaData;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

class ArchitectureTests {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.factories");

    /** A package may use only those in the rows above its own, and the kind that the root's exceptions carry. */
    private static final List<List<String>> ROWS = List.of(
            List.of(".internal.basis"),
            List.of(""),
            List.of(".spi"),
            List.of(".internal"),
            List.of(".internal.reflection"),
            List.of(".internal.library"),
            List.of(".internal.containers"),
            List.of(".internal.generated"),
            List.of(".internal.model", ".internal.numbering"),
            List.of(".internal.lifelike"),
            List.of(".internal.value", ".internal.store", ".internal.scenario", ".internal.settings"),
            List.of(".internal.recipe", ".internal.schema"),
            List.of(".internal.counters"),
            List.of(".internal.vendor"),
            List.of(".internal.jdbc"),
            List.of(".internal.ownership", ".internal.direct"),
            List.of(".internal.plan", ".internal.data", ".internal.tables"),
            List.of(".internal.journal", ".internal.jpa"),
            List.of(".internal.rows"),
            List.of(".internal.graph"),
            List.of(".internal.varied"),
            List.of(".internal.assembly"),
            List.of(".internal.validation", ".internal.saving"),
            List.of(".internal.lifecycle"),
            List.of(".internal.population"),
            List.of(".internal.engine"),
            List.of(".internal.text"),
            List.of(".internal.seeds"),
            List.of(".internal.standalone"),
            List.of(".seeding", ".endpoint", ".test", ".profile", ".cucumber", ".tools", ".scratch"),
            List.of(".autoconfigure"));

    private static final int MOST_FILES_IN_A_PACKAGE = 30;
    private static final int MOST_FILES_IN_A_CYCLE = 12;

    @Test
    void dependenciesPointUpTheTable() {
        List<String> above = new ArrayList<>();
        for (List<String> row : ROWS) {
            List<String> packages = row.stream().map("dev.factories"::concat).toList();
            for (String name : packages) {
                classes()
                        .that()
                        .resideInAPackage(name)
                        .should()
                        .onlyDependOnClassesThat(com.tngtech.archunit.base.DescribedPredicate.describe(
                                "are above it",
                                used -> !used.getPackageName().startsWith("dev.factories")
                                        || used.getPackageName().equals(name)
                                        || used.isEquivalentTo(FailureKind.class)
                                        || above.contains(used.getPackageName())))
                        .check(CODE);
            }
            above.addAll(packages);
        }
        classes().should().resideInAnyPackage(above.toArray(String[]::new)).check(CODE);
    }

    @Test
    void theEngineKnowsNoJpaWebOrApplicationContext() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "dev.factories",
                        "..spi",
                        "..internal",
                        "..model",
                        "..lifelike",
                        "..value",
                        "..numbering",
                        "..settings",
                        "..recipe",
                        "..plan",
                        "..journal",
                        "..rows",
                        "..graph",
                        "..assembly",
                        "..internal.validation",
                        "..saving",
                        "..lifecycle",
                        "..engine")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "jakarta.persistence..",
                        "jakarta.servlet..",
                        "org.hibernate..",
                        "org.springframework.context..",
                        "org.springframework.beans..",
                        "org.springframework.boot..",
                        "org.springframework.data..",
                        "org.springframework.transaction..",
                        "org.springframework.web..")
                .check(CODE);
    }

    @Test
    void onlyTheDialectsAskWhichDatabaseItIs() {
        noClasses()
                .that()
                .haveSimpleNameNotEndingWith("Dialect")
                .should()
                .callMethodWhere(com.tngtech.archunit.base.DescribedPredicate.describe(
                        "tells the product",
                        call -> call.getTargetOwner().isAssignableTo(DatabaseMetaData.class)
                                && call.getName().matches("get(DatabaseProduct|Driver).*")))
                .check(CODE);
    }

    /** A nested class counts as its file. */
    private static String fileOf(JavaClass type) {
        return type.getBaseComponentType().getName().replaceFirst("\\$.*", "");
    }

    private static Map<String, Set<String>> filesAndWhatTheyUse() {
        Map<String, Set<String>> uses = new TreeMap<>();
        CODE.stream()
                .filter(type -> !type.getSimpleName().equals("package-info"))
                .forEach(type -> type.getDirectDependenciesFromSelf()
                        .forEach(dependency -> uses.computeIfAbsent(fileOf(type), any -> new TreeSet<>())
                                .add(fileOf(dependency.getTargetClass()))));
        return uses;
    }

    @Test
    void noPackageIsTooLargeToTakeInAtAGlance() {
        Map<String, Long> sizes = filesAndWhatTheyUse().keySet().stream()
                .collect(Collectors.groupingBy(ClassUtils::getPackageName, Collectors.counting()));
        assertThat(sizes)
                .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(MOST_FILES_IN_A_PACKAGE));
    }

    /** The public vocabulary refers to itself by design. */
    @Test
    void fewFilesAllReachEachOther() {
        Map<String, Set<String>> uses = filesAndWhatTheyUse();
        Map<String, Set<String>> reached = new HashMap<>();
        for (String file : uses.keySet()) {
            Set<String> seen = new HashSet<>();
            for (Deque<String> next = new ArrayDeque<>(List.of(file)); !next.isEmpty(); ) {
                uses.getOrDefault(next.pop(), Set.of()).stream()
                        .filter(seen::add)
                        .forEach(next::push);
            }
            reached.put(file, seen);
        }
        reached.forEach((file, others) -> assertThat(others)
                .filteredOn(other -> other.startsWith("dev.factories.")
                        && !ClassUtils.getPackageName(other).equals("dev.factories"))
                .filteredOn(other -> reached.getOrDefault(other, Set.of()).contains(file))
                .as("the cycle through %s", file)
                .hasSizeLessThanOrEqualTo(MOST_FILES_IN_A_CYCLE));
    }

    /** The profile of a test run and the owner of a test's thread span application contexts. */
    @Test
    void thereIsNoStaticMutableState() {
        assertThat(CODE.stream().flatMap(type -> mutableStatics(type.reflect())))
                .containsExactlyInAnyOrder("Profile.OF_THIS_RUN", "TestOwner.TIES");
    }

    static final class Culprit {
        static final Map<String, String> MAP = new HashMap<>();
        static final List<List<String>> NESTED = List.of(new ArrayList<>());
        static final AtomicLong COUNTER = new AtomicLong();
        static final int[] ARRAY = {1};
        static final Culprit OBJECT = new Culprit();
        static final List<String> HARMLESS = List.of("a");
        static int number;

        int state;
    }

    @Test
    void staticMutableStateWouldBeFound() {
        assertThat(mutableStatics(Culprit.class))
                .map(StringUtils::unqualify)
                .containsExactlyInAnyOrder("MAP", "NESTED", "COUNTER", "ARRAY", "OBJECT", "number");
    }

    private static Stream<String> mutableStatics(Class<?> type) {
        return Stream.of(type.getDeclaredFields())
                .filter(field ->
                        Modifier.isStatic(field.getModifiers()) && !field.isSynthetic() && isMutable(field, null))
                .map(field -> type.getSimpleName() + "." + field.getName());
    }

    private static boolean isMutable(Field field, Object holder) {
        ReflectionUtils.makeAccessible(field);
        return !Modifier.isFinal(field.getModifiers()) || isMutable(ReflectionUtils.getField(field, holder));
    }

    /** By the value, because a field's type does not tell a constant list from another. */
    private static boolean isMutable(Object value) {
        // A class value only remembers what follows from a class.
        if (value == null || value instanceof ClassValue<?>) {
            return false;
        }
        Class<?> type = value.getClass();
        if (value instanceof Collection<?> || value instanceof Map<?, ?>) {
            Collection<?> contents = value instanceof Map<?, ?> map ? map.values() : (Collection<?>) value;
            return !type.getName()
                            .matches("java\\.util\\.(ImmutableCollections\\$|Collections\\$(Unmodifiable|Empty)).*")
                    || contents.stream().anyMatch(ArchitectureTests::isMutable);
        } else if (value instanceof ThreadLocal<?>
                || value instanceof Appendable
                || type.getName().startsWith("java.util.concurrent.")) {
            return true;
        } else if (type.isArray()) {
            return java.lang.reflect.Array.getLength(value) > 0;
        }
        return type.getName().startsWith("dev.factories.")
                && Stream.of(type.getDeclaredFields())
                        .anyMatch(field -> !Modifier.isStatic(field.getModifiers()) && isMutable(field, value));
    }
}
