package carrier.types;

import carrier.diagnostic.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An {@code enum}. It is equal only to itself; a value is a {@link Variant}. */
public final class EnumType implements Type {
    private final String name;
    private final @Nullable String intent;
    private final Span span;
    private final Map<String, Variant> variants = new LinkedHashMap<>();

    public EnumType(String name, List<String> variantNames, @Nullable String intent, Span span) {
        this.name = name;
        this.intent = intent;
        this.span = span;
        variantNames.forEach(variant -> variants.putIfAbsent(variant, new Variant(variant, variants.size())));
    }

    /** An enum that the runtime declares. */
    public static EnumType of(String name, String... variantNames) {
        return new EnumType(name, List.of(variantNames), null, Span.BUILT_IN);
    }

    public String name() {
        return name;
    }

    public @Nullable String intent() {
        return intent;
    }

    public Span span() {
        return span;
    }

    public List<Variant> variants() {
        return List.copyOf(variants.values());
    }

    public List<String> variantNames() {
        return List.copyOf(variants.keySet());
    }

    public @Nullable Variant variant(String variantName) {
        return variants.get(variantName);
    }

    @Override
    public String toString() {
        return name;
    }
}
