package carrier.model.query;

import carrier.diagnostic.Suggestions;
import carrier.program.Column;
import carrier.program.Listing.Scope;
import carrier.program.Model;
import carrier.types.EnumType;
import carrier.value.Failure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A parameter whose value is one of a few words, and what each word means. */
public record Choice<T>(String parameter, Map<String, T> meanings) {
    public static final Choice<Scope> SCOPE =
            of("scope", List.of(Scope.values()), scope -> scope.name().toLowerCase(Locale.ROOT));

    /** Its meaning is whether the order is descending. */
    public static final Choice<Boolean> DIRECTION =
            of("direction", List.of(false, true), descending -> descending ? "desc" : "asc");

    public static Choice<Column> sort(Model model) {
        return of("sort", Order.sortable(model), Column::name);
    }

    private static <T> Choice<T> of(String parameter, List<T> options, Function<T, String> word) {
        Map<String, T> meanings = new LinkedHashMap<>();
        options.forEach(option -> meanings.put(word.apply(option), option));
        return new Choice<>(parameter, meanings);
    }

    /** The words as the variants of an enum. */
    public EnumType asEnum(String name) {
        return EnumType.of(name, meanings.keySet().toArray(String[]::new));
    }

    /** The meaning of a string or a variant; a 400 if it has none. */
    public T read(Object word) {
        T meaning = meanings.get(word.toString());
        if (meaning == null) {
            throw refusal();
        }
        return meaning;
    }

    public @Nullable T readIfGiven(@Nullable Object word) {
        return word == null ? null : read(word);
    }

    private Failure refusal() {
        return BadParameter.of(parameter, "must be one of " + Suggestions.list(meanings.keySet()));
    }
}
