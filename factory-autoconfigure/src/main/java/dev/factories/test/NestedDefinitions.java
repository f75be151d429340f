package dev.factories.test;

import dev.factories.FactoryDefinition;
import java.lang.reflect.Modifier;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;

/** Registers the definitions that are nested in a test class, for that test's context alone. */
final class NestedDefinitions implements ContextCustomizerFactory {

    @Override
    public @Nullable ContextCustomizer createContextCustomizer(
            Class<?> testClass, List<ContextConfigurationAttributes> attributes) {
        Set<Class<?>> definitions = new LinkedHashSet<>();
        for (Class<?> scope = testClass; scope != null; scope = scope.getEnclosingClass()) {
            for (Class<?> type = scope; type != null; type = type.getSuperclass()) {
                collect(type, definitions);
            }
        }
        return definitions.isEmpty() ? null : new Registration(definitions);
    }

    /** Static classes only: an inner class is a nested test, with definitions of its own. */
    private static void collect(Class<?> type, Set<Class<?>> definitions) {
        for (Class<?> nested : type.getDeclaredClasses()) {
            if (Modifier.isStatic(nested.getModifiers())) {
                if (nested.isAnnotationPresent(FactoryDefinition.class)) {
                    definitions.add(nested);
                }
                collect(nested, definitions);
            }
        }
    }

    /** A record, because the context cache compares customizers. */
    private record Registration(Set<Class<?>> definitions) implements ContextCustomizer {
        @Override
        public void customizeContext(ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
            if (context.getBeanFactory() instanceof BeanDefinitionRegistry registry) {
                definitions.forEach(type -> registry.registerBeanDefinition(
                        type.getName(),
                        BeanDefinitionBuilder.rootBeanDefinition(type)
                                .setLazyInit(true)
                                .getBeanDefinition()));
            }
        }
    }
}
