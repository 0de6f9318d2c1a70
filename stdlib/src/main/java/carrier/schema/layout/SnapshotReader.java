package carrier.schema.layout;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the records of a layout from their JSON. Every start reads the snapshots, and Jackson's mapper takes far longer
 * to load than they take to read. Each component must be there, unless it is left out when null, and nothing else.
 */
final class SnapshotReader {
    private static final JsonFactory JSON = new JsonFactory();
    private static final String KIND =
            Rule.class.getAnnotation(JsonTypeInfo.class).property();
    private static final JsonSubTypes.Type[] KINDS =
            Rule.class.getAnnotation(JsonSubTypes.class).value();

    /** The components of a record, in the order in which its constructor takes them. */
    private record Shape(
            Constructor<?> constructor,
            List<String> names,
            List<Type> types,
            List<String> required,
            List<String> nullable) {}

    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            RecordComponent[] components = type.getRecordComponents();
            try {
                return new Shape(
                        type.getDeclaredConstructor(Stream.of(components)
                                .map(RecordComponent::getType)
                                .toArray(Class<?>[]::new)),
                        Stream.of(components).map(RecordComponent::getName).toList(),
                        Stream.of(components)
                                .map(RecordComponent::getGenericType)
                                .toList(),
                        Stream.of(components)
                                .filter(component -> !component.getAccessor().isAnnotationPresent(JsonInclude.class))
                                .map(RecordComponent::getName)
                                .toList(),
                        Stream.of(components)
                                .filter(component ->
                                        component.getAnnotatedType().isAnnotationPresent(Nullable.class))
                                .map(RecordComponent::getName)
                                .toList());
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException(e);
            }
        }
    };

    private SnapshotReader() {}

    /** A text's one object, with maps, lists and scalars in it. */
    static Map<?, ?> parse(String text) throws IOException {
        try (JsonParser parser = JSON.createParser(text)) {
            if (parser.nextToken() == JsonToken.START_OBJECT
                    && value(parser) instanceof Map<?, ?> object
                    && parser.nextToken() == null) {
                return object;
            }
            throw new IOException("The text is not one object");
        }
    }

    static <T> T record(Class<T> type, Map<?, ?> object) throws IOException {
        Shape shape = SHAPES.get(type);
        List<String> names = shape.names;
        if (!names.containsAll(object.keySet()) || !object.keySet().containsAll(shape.required)) {
            throw new IOException("Expected the keys " + names + ", and found " + object.keySet());
        }
        @Nullable Object[] arguments = new Object[names.size()];
        for (int i = 0; i < arguments.length; i++) {
            Object json = object.get(names.get(i));
            boolean mayBeNull = shape.nullable.contains(names.get(i));
            arguments[i] = json == null && mayBeNull ? null : convert(json, shape.types.get(i));
        }
        try {
            return type.cast(shape.constructor.newInstance(arguments));
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw new IOException(e);
        }
    }

    private static @Nullable Object value(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> object = new HashMap<>();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                object.put(key, value(parser));
            }
            return object;
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser));
            }
            return items;
        }
        if (parser.currentToken().isBoolean()) {
            return parser.getBooleanValue();
        }
        return parser.currentToken().isNumeric() ? parser.getNumberValue() : parser.getValueAsString();
    }

    private static Object convert(@Nullable Object json, Type type) throws IOException {
        if (type instanceof ParameterizedType list && json instanceof List<?> items) {
            List<Object> converted = new ArrayList<>();
            for (Object item : items) {
                converted.add(convert(item, list.getActualTypeArguments()[0]));
            }
            return converted;
        }
        if (type instanceof Class<?> plain && json != null) {
            if (json instanceof Map<?, ?> object && (plain == Rule.class || plain.isRecord())) {
                Class<?> kind = plain == Rule.class ? kindOf(object.remove(KIND)) : plain;
                return record(kind, object);
            }
            if (plain.isPrimitive() || plain.isInstance(json)) {
                return json;
            }
            if (plain.isEnum()) {
                for (Object constant : plain.getEnumConstants()) {
                    if (constant.toString().equals(json)) {
                        return constant;
                    }
                }
            }
        }
        throw new IOException("Expected " + type + ", and found " + json);
    }

    private static Class<?> kindOf(@Nullable Object name) throws IOException {
        for (JsonSubTypes.Type kind : KINDS) {
            if (kind.name().equals(name)) {
                return kind.value();
            }
        }
        throw new IOException("There is no rule " + name);
    }
}
