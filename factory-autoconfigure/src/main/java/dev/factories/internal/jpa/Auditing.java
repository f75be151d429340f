package dev.factories.internal.jpa;

import java.util.List;
import java.util.stream.Stream;

/** Whether Spring Data's auditing is on. In a test slice it often is not, and then its fields are ours to fill. */
public record Auditing(boolean active) {
    private static final List<String> DATES = List.of(
            "org.springframework.data.annotation.CreatedDate", "org.springframework.data.annotation.LastModifiedDate");
    private static final List<String> AUDITORS = List.of(
            "org.springframework.data.annotation.CreatedBy", "org.springframework.data.annotation.LastModifiedBy");
    private static final List<String> TIMESTAMPS = List.of(
            "org.hibernate.annotations.CreationTimestamp",
            "org.hibernate.annotations.UpdateTimestamp",
            "org.hibernate.annotations.CurrentTimestamp");
    private static final List<String> STAMPS =
            Stream.of(DATES, AUDITORS, TIMESTAMPS).flatMap(List::stream).toList();

    static boolean isStamp(Class<?> owner, String attribute) {
        return Annotated.hasAny(owner, attribute, STAMPS);
    }

    /** The auditor may be absent when the row is saved, so a required one is inferred; auditing overwrites it. */
    boolean fills(Class<?> owner, String attribute, boolean required) {
        return active
                && (Annotated.hasAny(owner, attribute, DATES)
                        || (!required && Annotated.hasAny(owner, attribute, AUDITORS)));
    }
}
