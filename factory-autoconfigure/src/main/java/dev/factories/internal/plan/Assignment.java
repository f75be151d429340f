package dev.factories.internal.plan;

import dev.factories.internal.recipe.Origin;
import dev.factories.internal.recipe.Source;

/** The winning layer's word on an attribute or a param. */
public record Assignment(Source source, Origin origin) {}
