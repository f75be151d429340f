/** The way in at startup: scenarios that seed the database. Public only so that it can be wired; not API. */
@NullMarked
package dev.factories.seeding;

import org.jspecify.annotations.NullMarked;
