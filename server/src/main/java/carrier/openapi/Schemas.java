package carrier.openapi;

import carrier.json.JsonWriter;
import carrier.program.EventStream;
import carrier.program.Model;
import carrier.program.Program;
import carrier.program.Protocol;
import carrier.types.ArrayType;
import carrier.types.DefaultValue;
import carrier.types.DistinctType;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.MapType;
import carrier.types.OptionalType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.types.Variant;
import carrier.value.Parties;
import com.fasterxml.jackson.databind.util.RawValue;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.Discriminator;
import io.swagger.v3.oas.models.media.Schema;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The schemas of types, and the components that they refer to. */
final class Schemas {
    /** A type's own component, or the second one that requests use where they differ from responses. */
    private record Component(Type type, boolean input) {}

    private final Usage usage;
    private final Names names = new Names();
    private final Map<Component, String> named = new HashMap<>();
    private final Map<RecordType, Variant> variants = new HashMap<>();
    private final Queue<Component> unwritten = new ArrayDeque<>();

    /** The program's own types are named first, so that it is the runtime's names that give way. */
    Schemas(Program program, Usage usage) {
        this.usage = usage;
        List<EnumType> states = program.protocols().stream()
                .map(protocol -> protocol.states().type())
                .toList();
        Stream.of(
                        program.enums().stream()
                                .filter(type -> !states.contains(type))
                                .toList(),
                        program.unions(),
                        program.types(),
                        program.models().stream()
                                .filter(model -> !model.ofProtocol())
                                .map(Model::type)
                                .toList(),
                        program.protocols().stream().map(Protocol::type).toList(),
                        program.streams().stream()
                                .flatMap(stream -> stream.sends().stream())
                                .map(EventStream.Send::event)
                                .toList(),
                        states)
                .flatMap(List::stream)
                .forEach(type -> nameOf(new Component(type, false)));
    }

    Schema<Object> of(Type type, Direction direction) {
        if (type.bare() instanceof Scalar scalar) {
            return JsonSchema.of(scalar);
        }
        if (type == FileType.FILE) {
            return direction == Direction.REQUEST ? JsonSchema.bytes() : of(FileType.DESCRIPTION, direction);
        }
        if (type instanceof OptionalType optional) {
            return nullable(of(optional.inner(), direction));
        }
        if (type instanceof ArrayType array) {
            Schema<Object> schema = JsonSchema.typed("array");
            schema.setItems(of(array.element(), direction));
            return schema;
        }
        if (type.equals(Parties.TYPE)) {
            return reference(new Component(type, direction == Direction.REQUEST));
        }
        if (type instanceof MapType map) {
            Schema<Object> schema = JsonSchema.typed("object");
            schema.setAdditionalProperties(of(map.value(), direction));
            return schema;
        }
        if (type instanceof RecordType record) {
            return record.name() == null && !Usage.containsItself(record)
                    ? object(record, direction)
                    : reference(new Component(record, direction == Direction.REQUEST && usage.isSplit(record)));
        }
        if (type instanceof UnionType union) {
            return reference(new Component(
                    union,
                    direction == Direction.REQUEST && union.records().stream().anyMatch(usage::isSplit)));
        }
        return type instanceof EnumType ? reference(new Component(type, false)) : JsonSchema.any();
    }

    /** The schema of a field's type, with its intent, constraints and default. */
    Schema<Object> of(Field field, Direction direction) {
        Schema<Object> schema = of(field.type(), direction);
        schema.setDescription(
                field.intent() == null && field.type().required() instanceof DistinctType distinct
                        ? distinct.intent()
                        : field.intent());
        JsonSchema.constrain(schema, field);
        DefaultValue fallback = field.defaultValue();
        if (fallback != null && fallback.get() != null) {
            schema.setDefault(new RawValue(JsonWriter.of(field.type()).text(fallback.get())));
        }
        return schema;
    }

    /** A form's field is never {@code null}, only absent; an absent array is empty, and an absent checkbox false. */
    Schema<Object> form(RecordType record) {
        Schema<Object> schema = JsonSchema.typed("object");
        for (Field field : record.fields()) {
            if (field.exposure() == Field.Exposure.OPEN) {
                schema.addProperty(field.name(), of(field.withType(field.type().required()), Direction.REQUEST));
                if (field.isRequired()
                        && !(field.type() instanceof ArrayType)
                        && field.type().bare() != Scalar.BOOL) {
                    schema.addRequiredItem(field.name());
                }
            }
        }
        return schema;
    }

    /** Every component that was referred to, by name. Writing one may refer to more. */
    Components components() {
        Map<String, Schema<Object>> written = new TreeMap<>();
        while (!unwritten.isEmpty()) {
            Component component = unwritten.remove();
            written.put(nameOf(component), write(component));
        }
        Components components = new Components();
        written.forEach(components::addSchemas);
        return components;
    }

    private Schema<Object> write(Component component) {
        if (component.type instanceof RecordType record) {
            boolean request = component.input || usage.isOnlyInRequests(record);
            Schema<Object> schema = object(record, request ? Direction.REQUEST : Direction.RESPONSE);
            schema.setDescription(record.intent());
            return schema;
        }
        if (component.type instanceof UnionType union) {
            return oneOf(union, component.input ? Direction.REQUEST : Direction.RESPONSE);
        }
        if (component.type.equals(Parties.TYPE)) {
            return JsonSchema.party(component.input);
        }
        EnumType type = (EnumType) component.type;
        Schema<Object> schema = JsonSchema.typed("string");
        schema.setDescription(type.intent());
        schema.setEnum(new ArrayList<>(type.variantNames()));
        return schema;
    }

    private Schema<Object> oneOf(UnionType union, Direction direction) {
        Schema<Object> schema = JsonSchema.any();
        Discriminator discriminator = new Discriminator().propertyName(UnionType.TAG);
        for (Variant variant : union.tags().variants()) {
            variants.put(union.record(variant), variant);
            Schema<Object> one = of(union.record(variant), direction);
            schema.addOneOfItem(one);
            discriminator.mapping(variant.name(), one.get$ref());
        }
        schema.setDiscriminator(discriminator);
        schema.setDescription(union.tags().intent());
        return schema;
    }

    private static Schema<Object> tag(Variant variant) {
        Schema<Object> schema = JsonSchema.typed("string");
        schema.setEnum(new ArrayList<>(List.of(variant.name())));
        return schema;
    }

    private Schema<Object> object(RecordType record, Direction direction) {
        Schema<Object> schema = JsonSchema.typed("object");
        boolean closed = usage.isStrict(record) && (direction == Direction.REQUEST || !usage.isSplit(record));
        Variant variant = variants.get(record);
        for (Field field : record.fields()) {
            if (variant != null && field.name().equals(UnionType.TAG)) {
                schema.addProperty(field.name(), tag(variant));
            } else if (field.exposure() == Field.Exposure.OPEN) {
                schema.addProperty(field.name(), of(field, direction));
            } else if (!field.isHidden() && (direction == Direction.RESPONSE || closed)) {
                // A closed request lists it too, since a client may send back what it read.
                Schema<Object> readOnly = of(field, Direction.RESPONSE);
                readOnly.setReadOnly(true);
                schema.addProperty(field.name(), readOnly);
            }
            if (!field.isHidden() && direction.requires(field)) {
                schema.addRequiredItem(field.name());
            }
        }
        if (closed) {
            schema.setAdditionalProperties(false);
        }
        return schema;
    }

    private static Schema<Object> nullable(Schema<Object> schema) {
        if (schema.get$ref() != null) {
            Schema<Object> either = JsonSchema.any();
            either.addAnyOfItem(schema);
            either.addAnyOfItem(JsonSchema.typed("null"));
            return either;
        }
        if (schema.getTypes() != null) {
            schema.addType("null");
        }
        return schema;
    }

    private Schema<Object> reference(Component component) {
        Schema<Object> schema = JsonSchema.any();
        schema.set$ref(Components.COMPONENTS_SCHEMAS_REF + nameOf(component));
        return schema;
    }

    private String nameOf(Component component) {
        return named.computeIfAbsent(component, unnamed -> {
            unwritten.add(unnamed);
            String name = unnamed.type instanceof RecordType record
                    ? Objects.requireNonNullElse(record.name(), "Nested")
                    : unnamed.type.toString();
            return names.claim(unnamed.input ? name + "Input" : name);
        });
    }
}
