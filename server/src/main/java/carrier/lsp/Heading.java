package carrier.lsp;

import carrier.diagnostic.Span;
import carrier.syntax.Declaration;
import carrier.syntax.Name;
import org.eclipse.lsp4j.SymbolKind;
import org.jspecify.annotations.Nullable;

/**
 * How a declaration is listed.
 *
 * @param name what stands for its name, such as a route's method and path
 */
record Heading(Span name, SymbolKind kind, @Nullable String intent) {
    static Heading of(Declaration declaration) {
        if (declaration instanceof Declaration.Function it) {
            return new Heading(it.name().span(), SymbolKind.Function, it.intent());
        } else if (declaration instanceof Declaration.Job it) {
            return new Heading(it.name().span(), SymbolKind.Function, it.intent());
        } else if (declaration instanceof Declaration.Middleware it) {
            return new Heading(it.name().span(), SymbolKind.Function, it.intent());
        } else if (declaration instanceof Declaration.Model it) {
            return new Heading(it.name().span(), SymbolKind.Class, it.intent());
        } else if (declaration instanceof Declaration.Protocol it) {
            return new Heading(it.name().span(), SymbolKind.Class, it.intent());
        } else if (declaration instanceof Declaration.NamedType it) {
            return new Heading(it.name().span(), SymbolKind.Struct, it.intent());
        } else if (declaration instanceof Declaration.Distinct it) {
            return new Heading(it.name().span(), SymbolKind.Struct, it.intent());
        } else if (declaration instanceof Declaration.Enumeration it) {
            return new Heading(it.name().span(), SymbolKind.Enum, it.intent());
        } else if (declaration instanceof Declaration.Event it) {
            return new Heading(it.name().span(), SymbolKind.Event, it.intent());
        } else if (declaration instanceof Declaration.Route it) {
            return new Heading(it.method().span().to(it.path().span()), SymbolKind.Method, it.intent());
        } else if (declaration instanceof Declaration.EventStream it) {
            return new Heading(it.path().span(), SymbolKind.Method, it.intent());
        } else if (declaration instanceof Declaration.Test it) {
            return new Heading(it.name().span(), SymbolKind.Method, it.intent());
        } else if (declaration instanceof Declaration.Crud it) {
            return new Heading(it.model().span().to(it.path().span()), SymbolKind.Interface, it.intent());
        } else if (declaration instanceof Declaration.Policy it) {
            return new Heading(it.model().span(), SymbolKind.Interface, it.intent());
        } else if (declaration instanceof Declaration.Service it) {
            return new Heading(it.name().span(), SymbolKind.Module, it.intent());
        } else if (declaration instanceof Declaration.Client it) {
            return new Heading(it.name().span(), SymbolKind.Object, it.intent());
        } else if (declaration instanceof Declaration.Auth it) {
            return new Heading(it.name().span(), SymbolKind.Object, it.intent());
        } else if (declaration instanceof Declaration.Oidc it) {
            return new Heading(it.name().span(), SymbolKind.Object, it.intent());
        } else if (declaration instanceof Declaration.Role it) {
            return new Heading(it.name().span(), SymbolKind.Constant, it.intent());
        } else if (declaration instanceof Declaration.Schedule it) {
            return new Heading(it.cron().span().to(it.job().span()), SymbolKind.Event, it.intent());
        } else if (declaration instanceof Declaration.Subscription it) {
            return new Heading(it.event().span().to(it.job().span()), SymbolKind.Event, null);
        } else if (declaration instanceof Declaration.Import it) {
            return new Heading(it.path().span(), SymbolKind.File, null);
        }
        Name name = ((Declaration.Broken) declaration).name();
        Span whole = declaration.span();
        return new Heading(
                name != null ? name.span() : new Span(whole.source(), whole.start(), whole.start()),
                SymbolKind.Object,
                null);
    }
}
