package dev.factories;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.factories.internal.engine.TestOwner;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTests {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.factories");

    /** A package may use only those in the rows above its own. */
    private static final List<List<String>> ROWS = List.of(
            List.of(".internal.basis"),
            List.of(""),
            List.of(".spi"),
            List.of(".internal"),
            List.of(".internal.model"),
            List.of(".internal.value", ".internal.store", ".internal.scenario"),
            List.of(".internal.engine", ".internal.jdbc"),
            List.of(".internal.data", ".internal.text"),
            List.of(".internal.jpa", ".internal.seeds"),
            List.of(".internal.standalone"),
            List.of(".seeding", ".endpoint", ".test", ".profile", ".cucumber", ".tools", ".scratch"),
            List.of(".autoconfigure"));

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
                .resideInAnyPackage("dev.factories", "..spi", "..internal", "..model", "..value", "..engine")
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
    void thereIsNoStaticMutableState() {
        // The profile of a test run and the owner of a test's thread are the exceptions: they span application
        // contexts.
        fields().that().areStatic().should().beFinal().check(CODE);
        noFields()
                .that()
                .areStatic()
                .and()
                .areNotDeclaredIn(TestOwner.class)
                .should()
                .haveRawType(ThreadLocal.class)
                .orShould()
                .haveRawType(resideInAPackage("java.util.concurrent.."))
                .check(CODE);
    }
}
