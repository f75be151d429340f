package dev.factories.test;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.scenario.ScenarioSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.TestExecutionListener;

/** Runs the scenarios that a test asks for with {@link WithScenario}. */
final class ScenarioListener implements TestExecutionListener, Ordered {
    @Override
    public void beforeTestMethod(TestContext test) {
        Deque<WithScenario> annotations = new ArrayDeque<>();
        Optional.ofNullable(AnnotatedElementUtils.findMergedAnnotation(test.getTestMethod(), WithScenario.class))
                .ifPresent(annotations::push);
        for (Class<?> type = test.getTestClass();
                type != null;
                type = TestContextAnnotationUtils.searchEnclosingClass(type) ? type.getEnclosingClass() : null) {
            Optional.ofNullable(AnnotatedElementUtils.findMergedAnnotation(type, WithScenario.class))
                    .ifPresent(annotations::push);
        }
        // A method's preset and params replace its class's.
        annotations.removeIf(WithScenario::oncePerClass);
        Map<String, Runnable> runs = new LinkedHashMap<>();
        for (WithScenario annotation : annotations) {
            Engine engine = test.getApplicationContext().getBean(Engine.class);
            for (String scenario : annotation.value()) {
                String name = ScenarioSource.nameOf(scenario.split(":", 2)[0]);
                runs.put(name, () -> {
                    if (!engine.journals().current().scenarios().contains(name)) {
                        engine.run(scenario, params(annotation));
                    }
                });
            }
        }
        runs.values().forEach(Runnable::run);
    }

    static Map<String, String> params(WithScenario annotation) {
        Map<String, String> params = new LinkedHashMap<>();
        for (String param : annotation.params()) {
            String[] parts = param.split("=", 2);
            if (parts.length < 2) {
                throw Failure.input(
                        "@WithScenario takes params as \"name=value\", but got " + Shown.value(param) + ".");
            }
            params.put(parts[0].strip(), parts[1].strip());
        }
        return params;
    }

    /** After the test's transaction has begun and its {@code @Sql} scripts have run. */
    @Override
    public int getOrder() {
        return 5500;
    }
}
