package dev.factories.internal.jpa;

import java.util.stream.Stream;

/** Whether Spring Data's auditing is on. In a test slice it often is not, and then its fields are ours to fill. */
public record Auditing(boolean active) {
    private static final String ANNOTATIONS = "org.springframework.data.annotation.";

    static boolean isStamp(Class<?> owner, String attribute) {
        return Stream.concat(
                        Stream.of("CreatedDate", "LastModifiedDate", "CreatedBy", "LastModifiedBy")
                                .map(ANNOTATIONS::concat),
                        Stream.of("CreationTimestamp", "UpdateTimestamp", "CurrentTimestamp")
                                .map("org.hibernate.annotations."::concat))
                .anyMatch(annotation -> Annotated.has(owner, attribute, annotation));
    }

    /** The auditor may be absent when the row is saved, so a required one is inferred; auditing overwrites it. */
    boolean fills(Class<?> owner, String attribute, boolean required) {
        Stream<String> names = required
                ? Stream.of("CreatedDate", "LastModifiedDate")
                : Stream.of("CreatedDate", "LastModifiedDate", "CreatedBy", "LastModifiedBy");
        return active && names.anyMatch(name -> Annotated.has(owner, attribute, ANNOTATIONS + name));
    }
}
