package dev.factories;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a {@link Definition} class or {@code @Bean} method. A class is found in the application's packages, in main
 * and test sources, and is instantiated on first use, with its dependencies injected.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface FactoryDefinition {

    /** The {@link #parent()} of a definition that starts from inference alone. */
    String NO_PARENT = "-";

    /** The factory's name. Without one, this is its type's default, and is named after the type. */
    String value() default "";

    /**
     * The name of the factory to start from, or {@link #NO_PARENT}. Without one, a named definition starts from its
     * type's default, and a default from the nearest superclass's default.
     */
    String parent() default "";

    /** The plain table that its objects are rows of. They are maps, or of a record or bean whose fields are named like the columns. */
    String table() default "";

    /**
     * Whether its type is reference data, such as countries or the kinds of pet. Under {@code create}, a relation to it that no
     * layer sets then takes a row that is there, and makes one only if there is none.
     */
    boolean referenceData() default false;
}
