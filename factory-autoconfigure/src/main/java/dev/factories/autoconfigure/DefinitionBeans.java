package dev.factories.autoconfigure;

import static java.util.Objects.requireNonNull;

import dev.factories.Definition;
import dev.factories.FactoryDefinition;
import dev.factories.internal.recipe.DefinitionSource;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;

/** Describes the definitions among the beans, without instantiating any. */
final class DefinitionBeans {

    private DefinitionBeans() {}

    static List<DefinitionSource> in(ConfigurableListableBeanFactory beans) {
        Stream<String> marked = Arrays.stream(beans.getBeanDefinitionNames())
                .filter(name ->
                        beans.getBeanDefinition(name) instanceof AnnotatedBeanDefinition bean && isMarked(bean));
        return Stream.concat(Arrays.stream(beans.getBeanNamesForType(Definition.class, true, false)), marked)
                .distinct()
                .map(name -> describe(beans, name))
                .toList();
    }

    private static boolean isMarked(AnnotatedBeanDefinition bean) {
        return Objects.requireNonNullElse(bean.getFactoryMethodMetadata(), bean.getMetadata())
                .isAnnotated(FactoryDefinition.class.getName());
    }

    private static DefinitionSource describe(ConfigurableListableBeanFactory beans, String name) {
        Class<?> type = ClassUtils.getUserClass(requireNonNull(beans.getType(name, false)));
        BeanDefinition bean = beans.containsBeanDefinition(name) ? beans.getMergedBeanDefinition(name) : null;
        Method method = bean instanceof RootBeanDefinition root ? root.getResolvedFactoryMethod() : null;
        FactoryDefinition onMethod =
                method == null ? null : AnnotatedElementUtils.findMergedAnnotation(method, FactoryDefinition.class);
        return DefinitionSource.of(
                onMethod != null ? onMethod : AnnotatedElementUtils.findMergedAnnotation(type, FactoryDefinition.class),
                method != null ? ResolvableType.forMethodReturnType(method) : ResolvableType.forClass(type),
                method != null ? method.getDeclaringClass().getName() + "." + method.getName() + "()" : type.getName(),
                () -> (Definition<?>) beans.getBean(name));
    }
}
