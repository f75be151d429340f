package dev.factories.autoconfigure.scanned;

import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;

@FactoryDefinition
class GreetingFactory implements Definition<Greeting> {
    private final String salutation;

    GreetingFactory(String salutation) {
        this.salutation = salutation;
    }

    @Override
    public Factory<Greeting> define(Factory<Greeting> greeting) {
        return greeting.with(Greeting::text, salutation + ", world");
    }
}
