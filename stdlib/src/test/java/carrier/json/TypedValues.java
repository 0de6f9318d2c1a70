package carrier.json;

import carrier.types.ArrayType;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.OptionalType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.value.Limits;
import carrier.value.RecordValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.jspecify.annotations.Nullable;

/** Generates types, and values of them over their whole range, for properties such as round trips. */
public final class TypedValues {
    public static final EnumType COLOUR = EnumType.of("Colour", "red", "green", "NULL", "grün");

    private static final int DEPTH = 3;
    private static final int MOST_PARTS = 4;
    private static final long MICROS = 1_000_000;

    /** A value, and the type that it has. */
    public record Sample(Type type, @Nullable Object value) {}

    private TypedValues() {}

    public static Arbitrary<Sample> samples() {
        return types().flatMap(TypedValues::samplesOf);
    }

    public static Arbitrary<Sample> samplesOf(Type type) {
        return values(type).map(value -> new Sample(type, value.orElse(null)));
    }

    /** Scalars and an enum, and arrays, optionals, maps, records and partial records of them. */
    public static Arbitrary<Type> types() {
        return types(DEPTH);
    }

    private static Arbitrary<Type> types(int depth) {
        List<Type> leaves = new ArrayList<>(List.of(Scalar.values()));
        leaves.add(COLOUR);
        if (depth == 0) {
            return Arbitraries.of(leaves);
        }
        Arbitrary<Type> part = types(depth - 1);
        Arbitrary<RecordType> record = part.list().ofMaxSize(MOST_PARTS).map(TypedValues::record);
        return Arbitraries.<Type>oneOf(List.of(
                types(0),
                types(0),
                part.map(Type::optional),
                part.map(Type::array),
                part.map(MapType::new),
                record,
                record.map(RecordType::partial)));
    }

    private static RecordType record(List<Type> types) {
        return RecordType.inline(IntStream.range(0, types.size())
                .mapToObj(i -> Field.of("f\"é" + i, types.get(i)))
                .toList());
    }

    /** The empty optional stands for {@code null}. */
    private static Arbitrary<Optional<Object>> values(Type type) {
        if (type instanceof OptionalType optional) {
            return sometimes(Optional.empty(), values(optional.inner()));
        }
        if (type instanceof ArrayType array) {
            return lists(values(array.element()));
        }
        if (type instanceof MapType map) {
            return maps(values(map.value()));
        }
        if (type instanceof RecordType record) {
            return records(record);
        }
        if (type instanceof EnumType enumeration) {
            return present(Arbitraries.of(enumeration.variants()));
        }
        return scalars((Scalar) type);
    }

    private static Arbitrary<Optional<Object>> scalars(Scalar type) {
        return switch (type) {
            case STRING -> present(strings());
            case INT -> present(Arbitraries.longs());
            case FLOAT -> present(floats());
            case DECIMAL -> present(decimals());
            case BOOL -> present(Arbitraries.of(true, false));
            case UUID ->
                present(Combinators.combine(Arbitraries.longs(), Arbitraries.longs())
                        .as(UUID::new));
            case TIME -> present(times());
            case DATE ->
                present(Arbitraries.longs()
                        .between(
                                LocalDate.of(1, 1, 1).toEpochDay(),
                                LocalDate.of(9999, 12, 31).toEpochDay())
                        .map(LocalDate::ofEpochDay));
            case DURATION -> present(durations());
            case JSON -> json(2);
        };
    }

    private static Arbitrary<String> strings() {
        Arbitrary<String> anyCharacter = Arbitraries.integers()
                .between(1, Character.MAX_CODE_POINT)
                .filter(codePoint -> Character.getType(codePoint) != Character.SURROGATE)
                .map(Character::toString);
        Arbitrary<String> awkward = Arbitraries.of(
                "a", " ", "\"", "'", "\\", "{", "}", ",", "\n", "\r", "NULL", "é", "😀", "\uFEFF", "\uFFFD", "\u2028");
        return Arbitraries.oneOf(List.of(anyCharacter, awkward))
                .list()
                .ofMaxSize(8)
                .map(parts -> String.join("", parts));
    }

    private static Arbitrary<Double> floats() {
        return Arbitraries.oneOf(List.of(
                Arbitraries.doubles(),
                Arbitraries.longs().map(Double::longBitsToDouble).filter(Double::isFinite)));
    }

    private static Arbitrary<BigDecimal> decimals() {
        BigInteger most = BigInteger.TEN.pow(Limits.DECIMAL_DIGITS).subtract(BigInteger.ONE);
        Arbitrary<BigDecimal> usual = Combinators.combine(
                        Arbitraries.longs(), Arbitraries.integers().between(0, 40))
                .as(BigDecimal::valueOf);
        return Arbitraries.oneOf(List.of(
                usual,
                usual.map(number -> number.pow(3)),
                Arbitraries.of(
                        new BigDecimal(most.negate()), BigDecimal.ONE.movePointLeft(Limits.DECIMAL_DIGITS - 1))));
    }

    private static Arbitrary<Instant> times() {
        return Arbitraries.longs()
                .between(
                        Limits.FIRST_TIME.getEpochSecond() * MICROS,
                        (Limits.LAST_TIME.getEpochSecond() + 1) * MICROS - 1)
                .map(micros -> Instant.EPOCH.plus(micros, ChronoUnit.MICROS));
    }

    private static Arbitrary<Duration> durations() {
        long most = Limits.LONGEST_DURATION.toSeconds() * MICROS;
        return Arbitraries.longs().between(-most, most).map(micros -> Duration.of(micros, ChronoUnit.MICROS));
    }

    private static Arbitrary<Optional<Object>> json(int depth) {
        List<Arbitrary<? extends Optional<Object>>> kinds = new ArrayList<>();
        kinds.add(Arbitraries.just(Optional.empty()));
        List.of(Scalar.BOOL, Scalar.STRING, Scalar.INT, Scalar.FLOAT, Scalar.DECIMAL)
                .forEach(scalar -> kinds.add(scalars(scalar)));
        if (depth > 0) {
            kinds.add(lists(json(depth - 1)));
            kinds.add(maps(json(depth - 1)));
        }
        return Arbitraries.oneOf(kinds);
    }

    private static Arbitrary<Optional<Object>> lists(Arbitrary<Optional<Object>> items) {
        return present(items.list().ofMaxSize(MOST_PARTS).map(TypedValues::unwrapped));
    }

    private static Arbitrary<Optional<Object>> maps(Arbitrary<Optional<Object>> values) {
        return present(Combinators.combine(strings(), values)
                .as(Map::entry)
                .list()
                .ofMaxSize(MOST_PARTS)
                .map(entries -> {
                    Map<String, @Nullable Object> map = new LinkedHashMap<>();
                    entries.forEach(
                            entry -> map.put(entry.getKey(), entry.getValue().orElse(null)));
                    return map;
                }));
    }

    private static Arbitrary<Optional<Object>> records(RecordType type) {
        if (type.fields().isEmpty()) {
            return present(Arbitraries.just(RecordValue.EMPTY));
        }
        List<Arbitrary<Optional<Object>>> fields = type.fields().stream()
                .map(field -> field.mayBeAbsent()
                        ? sometimes(Optional.of(RecordValue.ABSENT), values(field.type()))
                        : values(field.type()))
                .toList();
        return present(Combinators.combine(fields)
                .as(values -> new RecordValue(unwrapped(values).toArray())));
    }

    private static List<@Nullable Object> unwrapped(List<Optional<Object>> items) {
        List<@Nullable Object> list = new ArrayList<>();
        items.forEach(item -> list.add(item.orElse(null)));
        return list;
    }

    private static Arbitrary<Optional<Object>> sometimes(Optional<Object> rare, Arbitrary<Optional<Object>> usual) {
        return Arbitraries.oneOf(List.of(Arbitraries.just(rare), usual, usual, usual));
    }

    private static Arbitrary<Optional<Object>> present(Arbitrary<?> values) {
        return values.map(Optional::<Object>of);
    }
}
