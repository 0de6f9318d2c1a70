package carrier.openapi;

import carrier.endpoint.Endpoint;
import carrier.program.ErrorFormat;
import carrier.program.EventStream;
import carrier.types.ArrayType;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Type;
import carrier.types.UnionType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Where each record type travels, which decides how many components it needs. */
final class Usage {
    private final Set<RecordType> inResponses = new HashSet<>();
    private final Set<RecordType> inRequests = new HashSet<>();
    private final Set<RecordType> inStrictRequests = new HashSet<>();

    Usage(List<Endpoint> endpoints, List<EventStream> streams, @Nullable ErrorFormat errors) {
        if (errors != null) {
            collect(errors.body(), Usage::isVisible, inResponses);
        }
        for (EventStream stream : streams) {
            stream.sends().forEach(send -> collect(send.event(), Usage::isVisible, inResponses));
            if (stream.receiver() != null) {
                collect(stream.receiver().message(), Usage::isOpen, inRequests);
            }
        }
        for (Endpoint endpoint : endpoints) {
            collect(endpoint.result(), Usage::isVisible, inResponses);
            Type body = endpoint.inputs().body();
            if (body != null && !endpoint.inputs().form()) {
                collect(body, Usage::isOpen, inRequests);
                if (endpoint.inputs().strict()) {
                    collect(body, Usage::isOpen, inStrictRequests);
                }
            }
        }
    }

    boolean isOnlyInRequests(RecordType record) {
        return inRequests.contains(record) && !inResponses.contains(record);
    }

    /** Whether some endpoint refuses fields that the record does not declare. */
    boolean isStrict(RecordType record) {
        return inStrictRequests.contains(record);
    }

    /** Whether it travels both ways, and no one schema is right for both. */
    boolean isSplit(RecordType record) {
        if (!inRequests.contains(record) || !inResponses.contains(record)) {
            return false;
        }
        Set<RecordType> parts = new HashSet<>();
        collect(record, Usage::isVisible, parts);
        return parts.stream()
                .flatMap(part -> part.fields().stream())
                .filter(Usage::isVisible)
                .anyMatch(field -> !isOpen(field)
                        || hasParty(field.type())
                        || Direction.REQUEST.requires(field) != Direction.RESPONSE.requires(field));
    }

    /** Whether writing an unnamed record out in place would never end, as for a {@code Partial<T>} inside {@code T}. */
    static boolean containsItself(RecordType record) {
        Predicate<Field> inPlace = field -> leaf(field.type()) instanceof RecordType inner && inner.name() == null;
        Set<RecordType> parts = new HashSet<>();
        record.fields().stream().filter(inPlace).forEach(field -> collect(field.type(), inPlace, parts));
        return parts.contains(record);
    }

    private static void collect(Type type, Predicate<Field> follows, Set<RecordType> found) {
        if (leaf(type) instanceof UnionType union) {
            union.records().forEach(record -> collect(record, follows, found));
        } else if (leaf(type) instanceof RecordType record && found.add(record)) {
            record.fields().stream().filter(follows).forEach(field -> collect(field.type(), follows, found));
        }
    }

    private static Type leaf(Type type) {
        if (type.required() instanceof ArrayType array) {
            return leaf(array.element());
        }
        return type.required() instanceof MapType map ? leaf(map.value()) : type.required();
    }

    private static boolean hasParty(Type type) {
        if (type.required() instanceof ArrayType array) {
            return hasParty(array.element());
        }
        return type.required() instanceof MapType map && (map.party() || hasParty(map.value()));
    }

    private static boolean isVisible(Field field) {
        return !field.isHidden();
    }

    private static boolean isOpen(Field field) {
        return field.exposure() == Field.Exposure.OPEN;
    }
}
