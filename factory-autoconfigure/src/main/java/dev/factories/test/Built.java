package dev.factories.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/** Gives a test's field or parameter a built object, or a list of them. See {@link Created} for saved ones. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.PARAMETER})
@ExtendWith(RecordsExtension.class)
public @interface Built {
    /** The traits. */
    String[] value() default {};

    /** The factory's name, if it is not the type's default. */
    String factory() default "";

    /** How many a list gets. */
    int count() default 2;
}
