package carrier.check.declaration;

import carrier.check.names.Symbols;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Suggestions;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.syntax.Setting;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads the entries of a declaration, of which each has a known name and is given once. */
final class Entries {
    private Entries() {}

    /** The entries by name, without the unknown and the repeated ones, which are reported. */
    static <T> Map<String, T> byName(
            String owner,
            List<? extends T> entries,
            Function<T, Name> nameOf,
            Collection<String> known,
            Diagnostics diagnostics) {
        Map<String, T> byName = new LinkedHashMap<>();
        for (T entry : entries) {
            Name name = nameOf.apply(entry);
            T first = byName.get(name.text());
            if (first != null) {
                Symbols.duplicate(
                        diagnostics, name, "given", nameOf.apply(first).span());
            } else if (known.contains(name.text())) {
                byName.put(name.text(), entry);
            } else {
                diagnostics.error(
                        "unknown-entry",
                        name.span(),
                        "`" + owner + "` has no entry `" + name.text() + "`",
                        Suggestions.help(name.text(), known, "it takes"));
            }
        }
        return byName;
    }

    /** The values of entries that are all written {@code name: value}. A misshapen one has a broken value. */
    static Map<String, Expression> values(
            String owner, List<Setting> settings, Collection<String> known, Diagnostics diagnostics) {
        Map<String, Expression> values = new LinkedHashMap<>();
        byName(owner, settings, Setting::name, known, diagnostics)
                .forEach((name, setting) -> values.put(name, value(setting, diagnostics)));
        return values;
    }

    static Expression value(Setting setting, Diagnostics diagnostics) {
        if (setting instanceof Setting.Value value) {
            return value.value();
        }
        Name name = setting.name();
        diagnostics.error(
                "bad-entry", name.span(), "`" + name.text() + "` needs a value", "write `" + name.text() + ": …`");
        return new Expression.Broken(name.span());
    }
}
