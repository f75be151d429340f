package dev.factories.internal.engine;

/** The winning layer's word on an attribute or a param. */
record Assignment(Source source, Origin origin) {}
