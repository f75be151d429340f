/** JPA on Hibernate: mapping facts from its boot model, and saving. Uses only what Hibernate 6.6 and 7 have in common. */
@NullMarked
package dev.factories.internal.jpa;

import org.jspecify.annotations.NullMarked;
