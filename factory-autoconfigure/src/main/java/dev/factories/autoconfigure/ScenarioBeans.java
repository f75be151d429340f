package dev.factories.autoconfigure;

import static java.util.Objects.requireNonNull;

import dev.factories.Scenario;
import dev.factories.internal.scenario.ScenarioSource;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.Ordered;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Describes the scenarios among the beans, in {@code @Order} and without instantiating any. */
final class ScenarioBeans {
    private ScenarioBeans() {}

    static List<ScenarioSource> in(ConfigurableListableBeanFactory beans) {
        return Arrays.stream(beans.getBeanNamesForType(Scenario.class, true, false))
                .sorted(Comparator.comparingInt(name -> order(beans, name)))
                .map(name -> {
                    Class<?> type = ClassUtils.getUserClass(requireNonNull(beans.getType(name, false)));
                    boolean mayBeNeeded = type.isInterface()
                            || requireNonNull(ReflectionUtils.findMethod(type, "neededBy"))
                                            .getDeclaringClass()
                                    != Scenario.class;
                    return new ScenarioSource(
                            ScenarioSource.nameOf(StringUtils.unqualify(name)),
                            "the bean " + name,
                            mayBeNeeded,
                            () -> beans.getBean(name, Scenario.class));
                })
                .toList();
    }

    private static int order(ConfigurableListableBeanFactory beans, String name) {
        org.springframework.core.annotation.Order order =
                beans.findAnnotationOnBean(name, org.springframework.core.annotation.Order.class, false);
        return order != null
                ? order.value()
                : beans.getSingleton(name) instanceof Ordered ordered ? ordered.getOrder() : Ordered.LOWEST_PRECEDENCE;
    }
}
