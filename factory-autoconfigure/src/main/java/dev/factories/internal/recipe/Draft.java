package dev.factories.internal.recipe;

import dev.factories.internal.model.PathStep;
import dev.factories.internal.model.TypeModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plan that is being compiled, and all that a {@link Layer} may do to it. Attributes and params go by name. */
public interface Draft {

    TypeModel model();

    Options.Builder options();

    void apply(Layer layer, Origin origin);

    void set(String attributeOrParam, Source source, Origin origin);

    /** Has an object made by the recipe; or, given a count, a collection's elements by recipes that take turns. */
    void make(String attribute, List<Recipe<?>> recipes, @Nullable Count count, Origin origin);

    /** Gives a map one entry, whose value the recipe makes. */
    void makeEntry(String attribute, Object key, int position, Recipe<?> recipe, Origin origin);

    /**
     * Applies a layer to a nested or related object, on top of what earlier layers said about it.
     *
     * @param whole whether the layer stands for another object, and so may replace one that was passed in
     */
    void descend(String attribute, Layer inner, boolean whole, Origin origin);

    /** Applies a layer to one element of a collection, or to {@link PathStep#ALL}. */
    void descendToElement(String attribute, int index, Layer inner, Origin origin);

    /** Switches one attribute of a group on or off. */
    void turn(String attribute, boolean on, Origin origin);

    /** Relates the object to ones that exist, through the relation that their types have. */
    void linkTo(List<List<Object>> groups, Origin origin);

    void declareParam(String name);

    void declare(Expansion param);

    void add(Layer.Callback callback);

    void applyTrait(String name, Origin origin);

    /** Applies a trait's layers. If it was reached before, its values apply again, and its callbacks do not. */
    void applyOnce(Object trait, List<Layer> layers, Origin origin);

    /** Gives the plan a variant per trait. Later layers go onto all of them. */
    void branch(List<String> traits, Origin origin);

    boolean hasParam(String name);
}
