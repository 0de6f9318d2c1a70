package carrier.check.typing;

import carrier.check.names.Symbols;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.syntax.Declaration;
import carrier.syntax.Member;
import carrier.syntax.Name;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Type;
import carrier.types.UnionType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the types of enums. */
final class Enums {
    private final Records records;
    private final Diagnostics diagnostics;

    Enums(Records records, Diagnostics diagnostics) {
        this.records = records;
        this.diagnostics = diagnostics;
    }

    Type declare(Declaration.Enumeration declaration) {
        EnumType tags = tags(declaration);
        if (declaration.fields().isEmpty()) {
            return tags;
        }
        Map<String, Declaration.VariantFields> written = new HashMap<>();
        declaration.fields().forEach(one -> written.putIfAbsent(one.variant().text(), one));
        return new UnionType(
                tags,
                tags.variantNames().stream()
                        .map(variant -> record(tags, variant, written.get(variant)))
                        .toList());
    }

    private RecordType record(EnumType tags, String variant, Declaration.@Nullable VariantFields written) {
        Field tag = Field.of(UnionType.TAG, tags);
        String name = tags + "." + variant;
        if (written == null) {
            return new RecordType(name, null, tags.span()).define(List.of(tag));
        }
        List<Member> members =
                written.members().stream().filter(this::isAllowed).toList();
        return records.declareVariant(new Name(name, written.variant().span()), written.intent(), tag, members);
    }

    private boolean isAllowed(Member member) {
        if (member instanceof Member.Field field && field.name().text().equals(UnionType.TAG)) {
            diagnostics.error(
                    "bad-member",
                    field.name().span(),
                    "a variant cannot have a field named `type`",
                    "in JSON, `type` names the variant; call the field `kind`, for example");
            return false;
        }
        return true;
    }

    private EnumType tags(Declaration.Enumeration declaration) {
        Map<String, Span> seen = new HashMap<>();
        for (Name variant : declaration.variants()) {
            Span first = seen.putIfAbsent(variant.text(), variant.span());
            if (first != null) {
                Symbols.duplicate(diagnostics, variant, "declared", first);
            }
        }
        Name name = declaration.name();
        if (seen.isEmpty()) {
            diagnostics.error(
                    "empty-enum",
                    name.span(),
                    "`" + name.text() + "` has no variants",
                    "list them between the braces, as in `{ draft published }`");
        }
        return new EnumType(
                name.text(),
                declaration.variants().stream().map(Name::text).toList(),
                declaration.intent(),
                name.span());
    }
}
