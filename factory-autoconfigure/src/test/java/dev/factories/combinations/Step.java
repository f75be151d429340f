package dev.factories.combinations;

import java.util.List;

/** One call on a factory, as data. The product and the {@link Model} each work out what a list of them makes. */
sealed interface Step {

    /** A step that sets what is at a path, such as {@code lines[1].label}. */
    record Assign(String path, Value value) implements Step {
        @Override
        public String toString() {
            return path + " = " + value;
        }
    }

    record Reusing(Given given) implements Step {}

    record Trait(String name, List<Step> steps) implements Step {}

    record WithTrait(String name) implements Step {}

    record AfterBuild(int id) implements Step {}

    sealed interface Value {}

    record Text(String text) implements Value {}

    record Null() implements Value {}

    record Without() implements Value {}

    /** Gives its id and a random number. */
    record Generated(int id) implements Value {}

    /** Gives its id and the object's number. */
    record Sequenced(int id) implements Value {}

    /** Gives its id and the object's label. */
    record FromLabel(int id) implements Value {}

    record One(List<Step> steps) implements Value {}

    record Many(int count, List<Step> steps) implements Value {}

    /** A list with one object that the caller passes in. */
    record GivenList(Given element) implements Value {}

    /** An object that the caller passes in. There are two of each kind, and each refers to those with its own number. */
    record Given(Kind kind, int number) implements Value {
        @Override
        public String toString() {
            return "given " + kind + " " + number;
        }
    }
}
