package carrier.lsp;

import carrier.diagnostic.Span;
import carrier.syntax.Name;
import carrier.types.Field;
import carrier.types.Type;
import org.eclipse.lsp4j.CompletionItemKind;
import org.jspecify.annotations.Nullable;

/**
 * What a name can stand for.
 *
 * @param signature in Carrier's own notation
 * @param declared {@code Span.BUILT_IN} if no source declares it
 */
record Meaning(
        String name,
        CompletionItemKind kind,
        String signature,
        @Nullable String doc,
        Span declared) {
    static Meaning keyword(String word) {
        return new Meaning(word, CompletionItemKind.Keyword, word, null, Span.BUILT_IN);
    }

    static Meaning of(Field field) {
        return new Meaning(
                field.name(),
                CompletionItemKind.Field,
                field.name() + ": " + field.readType(),
                field.intent(),
                field.span());
    }

    static Meaning local(Name name, Type type) {
        return new Meaning(
                name.text(),
                CompletionItemKind.Variable,
                name.text() + ": " + type,
                Meanings.intentOf(type),
                name.span());
    }

    boolean isBuiltIn() {
        return declared.equals(Span.BUILT_IN);
    }

    boolean isSameAs(Meaning other) {
        return name.equals(other.name)
                && declared.equals(other.declared)
                && (!isBuiltIn() || signature.equals(other.signature));
    }
}
