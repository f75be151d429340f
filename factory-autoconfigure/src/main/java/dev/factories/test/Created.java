package dev.factories.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives a test's field or parameter a created object, or a list of them, in the test's transaction if it has one.
 *
 * <pre>{@code
 * void shipsFree(@Created("vip") Customer customer, @Created(count = 3) List<Product> products)
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.PARAMETER})
@ExtendWith(RecordsExtension.class)
public @interface Created {
    /** The traits. */
    String[] value() default {};

    /** The factory's name, if it is not the type's default. */
    String factory() default "";

    /** How many a list gets. */
    int count() default 2;

    /** For a field in a Spring test: commits the records before the class's first test, reloads them for each, and deletes them after the last. */
    boolean oncePerClass() default false;
}
