package dev.factories.autoconfigure;

import static java.util.Objects.requireNonNull;

import dev.factories.FactoryDefinition;
import dev.factories.Scenario;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.EnvironmentAware;
import org.springframework.context.ResourceLoaderAware;
import org.springframework.context.annotation.AnnotationBeanNameGenerator;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.stereotype.Component;

/**
 * Registers {@link FactoryDefinition} classes and {@link Scenario} components as lazy beans. Component scanning would not do: a test slice filters
 * components out, and an eager definition would fail the slice for want of a service that it injects.
 */
final class DefinitionScanner implements BeanDefinitionRegistryPostProcessor, EnvironmentAware, ResourceLoaderAware {
    private static final List<String> TEST_MARKS = List.of(
            "org.junit.platform.commons.annotation.Testable",
            "org.junit.jupiter.api.extension.ExtendWith",
            "org.junit.Test",
            "org.testng.annotations.Test");

    private final ClassPathScanningCandidateComponentProvider scanner =
            new ClassPathScanningCandidateComponentProvider(false);
    private List<String> morePackages = List.of();

    @Override
    public void setEnvironment(Environment environment) {
        scanner.setEnvironment(environment);
        morePackages = FactoriesProperties.of(environment).packages();
    }

    @Override
    public void setResourceLoader(ResourceLoader loader) {
        // The context caches what component scanning has read, which makes this second pass cheap.
        scanner.setResourceLoader(loader);
    }

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
        BeanFactory beans = (BeanFactory) registry;
        scanner.addIncludeFilter(new AnnotationTypeFilter(FactoryDefinition.class));
        AnnotationTypeFilter component = new AnnotationTypeFilter(Component.class);
        AssignableTypeFilter scenario = new AssignableTypeFilter(Scenario.class);
        scanner.addIncludeFilter((type, types) -> component.match(type, types) && scenario.match(type, types));
        Set<String> packages = new LinkedHashSet<>(
                AutoConfigurationPackages.has(beans) ? AutoConfigurationPackages.get(beans) : List.of());
        packages.addAll(morePackages);
        Set<String> registered = Arrays.stream(registry.getBeanDefinitionNames())
                .map(name -> registry.getBeanDefinition(name).getBeanClassName())
                .filter(Objects::nonNull)
                .map(name -> name.replaceFirst("\\$\\$.*", ""))
                .collect(Collectors.toSet());
        for (String name : packages) {
            for (BeanDefinition found : scanner.findCandidateComponents(name)) {
                String className = requireNonNull(found.getBeanClassName());
                if (!registered.contains(className)
                        && !registry.containsBeanDefinition(className)
                        && !belongsToAnotherTest(className, registered)) {
                    found.setLazyInit(true);
                    boolean named = !((AnnotatedBeanDefinition) found)
                            .getMetadata()
                            .isAnnotated(FactoryDefinition.class.getName());
                    String beanName =
                            named ? AnnotationBeanNameGenerator.INSTANCE.generateBeanName(found, registry) : className;
                    registry.registerBeanDefinition(
                            registry.containsBeanDefinition(beanName) ? className : beanName, found);
                }
            }
        }
    }

    /** A test is this context's own if one of its nested classes is a bean here. */
    private boolean belongsToAnotherTest(String className, Set<String> registered) {
        for (int end = className.lastIndexOf('$'); end > 0; end = className.lastIndexOf('$', end - 1)) {
            String enclosing = className.substring(0, end);
            if (isTest(enclosing, scanner.getMetadataReaderFactory())) {
                return registered.stream()
                        .noneMatch(bean ->
                                bean.startsWith(enclosing + "$") && bean.indexOf('$', enclosing.length() + 1) < 0);
            }
        }
        return false;
    }

    private static boolean isTest(String className, MetadataReaderFactory readers) {
        try {
            AnnotationMetadata type = readers.getMetadataReader(className).getAnnotationMetadata();
            return className.matches(".*(Tests?|IT)")
                    || TEST_MARKS.stream().anyMatch(mark -> type.isAnnotated(mark) || type.hasAnnotatedMethods(mark))
                    || type.isAnnotated("org.junit.jupiter.api.Nested");
        } catch (IOException notAClass) {
            // The dollar sign was part of a name.
            return false;
        }
    }
}
