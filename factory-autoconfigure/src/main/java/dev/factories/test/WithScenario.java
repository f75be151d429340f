package dev.factories.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs scenarios before each test, and before its set-up methods, in the test's transaction if it has one. Those on a
 * method run after those on its classes.
 *
 * <pre>{@code
 * @WithScenario(value = "shop:large", params = "products=2")
 * }</pre>
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface WithScenario {
    /** The scenarios, each perhaps with a preset. One that has run already, as a dependency, does not run again. */
    String[] value();

    /** Values for the params of these scenarios, as {@code name=value}. */
    String[] params() default {};

    /** On a class: commits the records before its first test, reloads labelled ones on use, and deletes them after its last. */
    boolean oncePerClass() default false;
}
