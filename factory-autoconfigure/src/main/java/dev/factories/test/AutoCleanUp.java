package dev.factories.test;

import dev.factories.Factories;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Calls {@link Factories#cleanUp()} after each test, once its transaction has ended. {@code factories.clean-up=true} does that for all tests. */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface AutoCleanUp {
    /** Whether rows that refer to the factories' rows go too. */
    boolean dependents() default false;
}
