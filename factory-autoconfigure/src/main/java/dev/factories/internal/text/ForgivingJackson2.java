package dev.factories.internal.text;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.std.BeanSerializerBase;
import java.io.IOException;
import java.util.List;

/** A copy of a Jackson 2 mapper that also writes what is {@link Unwritable}. The application's own serializers stay. */
final class ForgivingJackson2 {
    private ForgivingJackson2() {}

    static Object copy(Object mapper, Unwritable unwritable) {
        SimpleModule module =
                new SimpleModule(ForgivingJackson2.class.getName()).setSerializerModifier(new Modifier(unwritable));
        return ((ObjectMapper) mapper).copy().registerModule(module);
    }

    private static final class Modifier extends BeanSerializerModifier {
        private final transient Unwritable unwritable;

        Modifier(Unwritable unwritable) {
            this.unwritable = unwritable;
        }

        @Override
        public List<BeanPropertyWriter> changeProperties(
                SerializationConfig config, BeanDescription bean, List<BeanPropertyWriter> properties) {
            properties.replaceAll(
                    property -> property.getClass() == BeanPropertyWriter.class ? new Property(property) : property);
            return properties;
        }

        @Override
        public JsonSerializer<?> modifySerializer(
                SerializationConfig config, BeanDescription bean, JsonSerializer<?> found) {
            if (!(found instanceof BeanSerializerBase && Unwritable.is(bean.getBeanClass()))) {
                return found;
            }
            return new JsonSerializer<Object>() {
                @Override
                public void serialize(Object value, JsonGenerator out, SerializerProvider context) throws IOException {
                    context.defaultSerializeValue(unwritable.plain(value), out);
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
        public void serializeAsField(Object bean, JsonGenerator out, SerializerProvider context) throws Exception {
            if (!Unwritable.isLeftOut(() -> get(bean))) {
                super.serializeAsField(bean, out, context);
            }
        }
    }
}
