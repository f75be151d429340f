/** The way in over HTTP: an Actuator endpoint at {@code /dev/factories}. Public only so that it can be wired; not API. */
@NullMarked
package dev.factories.endpoint;

import org.jspecify.annotations.NullMarked;
