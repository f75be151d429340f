package dev.factories.core;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A bean with a little of everything, for the rules that do not depend on a model. */
@lombok.Getter
@lombok.Setter
class Post {
    enum Status {
        DRAFT,
        IN_REVIEW,
        PUBLISHED
    }

    record Author(String name, String email, Address address) {}

    record Address(String street, String city) {}

    record Comment(String text, int stars) {}

    private String title;
    private String slug;
    private Status status;
    private boolean pinned;
    private long views;
    private LocalDate publishedOn;
    private Author author;
    private List<Comment> comments;
    private List<String> log = new ArrayList<>();
    private UUID key = UUID.randomUUID();
    private @Nullable String note;

    static class Article extends Post {}
}
