package dev.factories.internal.lifelike;

/**
 * The place that was found for one of an object's addresses.
 *
 * @param first whether no object with another number has it
 */
public record Whereabouts(Address address, Place place, boolean first) {}
