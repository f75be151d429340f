package dev.factories.internal.text;

import java.util.List;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.bean.BeanSerializerBase;

/** A copy of a Jackson 3 mapper that also writes what is {@link Unwritable}. The application's own serializers stay. */
final class ForgivingJackson3 {
    private ForgivingJackson3() {}

    static Object copy(Object mapper, Unwritable unwritable) {
        SimpleModule module =
                new SimpleModule(ForgivingJackson3.class.getName()).setSerializerModifier(new Modifier(unwritable));
        return ((ObjectMapper) mapper).rebuild().addModule(module).build();
    }

    private static final class Modifier extends ValueSerializerModifier {
        private final transient Unwritable unwritable;

        Modifier(Unwritable unwritable) {
            this.unwritable = unwritable;
        }

        @Override
        public List<BeanPropertyWriter> changeProperties(
                SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> properties) {
            properties.replaceAll(
                    property -> property.getClass() == BeanPropertyWriter.class ? new Property(property) : property);
            return properties;
        }

        @Override
        public ValueSerializer<?> modifySerializer(
                SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> found) {
            if (!(found instanceof BeanSerializerBase && Unwritable.is(bean.getBeanClass()))) {
                return found;
            }
            return new ValueSerializer<Object>() {
                @Override
                public void serialize(Object value, JsonGenerator out, SerializationContext context) {
                    context.writeValue(out, unwritable.plain(value));
                }
            };
        }
    }

    private static final class Property extends BeanPropertyWriter {
        Property(BeanPropertyWriter original) {
            super(original);
        }

        private Property(BeanPropertyWriter original, PropertyName name) {
            super(original, name);
        }

        @Override
        protected BeanPropertyWriter _new(PropertyName name) {
            return new Property(this, name);
        }

        @Override
        public void serializeAsProperty(Object bean, JsonGenerator out, SerializationContext context) throws Exception {
            if (!Unwritable.isLeftOut(() -> get(bean))) {
                super.serializeAsProperty(bean, out, context);
            }
        }
    }
}
