package carrier.lsp;

import carrier.diagnostic.Span;
import carrier.syntax.Declaration;
import carrier.syntax.Member;
import carrier.syntax.ProtocolEntry;
import carrier.syntax.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.SymbolKind;

/** Lists the declarations of a file, with their fields, variants and permissions. */
final class Outline {
    private final Draft draft;

    Outline(Draft draft) {
        this.draft = draft;
    }

    List<DocumentSymbol> of(SourceFile file) {
        List<DocumentSymbol> symbols = new ArrayList<>();
        for (Declaration declaration : file.declarations()) {
            Heading heading = Heading.of(declaration);
            if (!heading.name().text().isBlank()) {
                DocumentSymbol symbol = symbol(heading.name(), heading.kind(), declaration.span());
                symbol.setDetail(declaration.span().text().split("\\W", 2)[0]);
                symbol.setChildren(children(declaration).toList());
                symbols.add(symbol);
            }
        }
        return symbols;
    }

    private Stream<DocumentSymbol> children(Declaration declaration) {
        if (declaration instanceof Declaration.Model model) {
            return fields(model.members());
        } else if (declaration instanceof Declaration.NamedType type) {
            return fields(type.members());
        } else if (declaration instanceof Declaration.Event event) {
            return fields(event.members());
        } else if (declaration instanceof Declaration.Enumeration enumeration) {
            return enumeration.variants().stream()
                    .map(variant -> symbol(variant.span(), SymbolKind.EnumMember, variant.span()));
        } else if (declaration instanceof Declaration.Protocol protocol) {
            return Stream.concat(
                    fields(protocol.members()),
                    only(ProtocolEntry.Permission.class, protocol.entries())
                            .map(permission -> symbol(
                                    permission.name().span(),
                                    SymbolKind.Method,
                                    permission
                                            .name()
                                            .span()
                                            .to(permission.body().span()))));
        }
        return Stream.empty();
    }

    private Stream<DocumentSymbol> fields(List<Member> members) {
        return only(Member.Field.class, members).map(field -> {
            DocumentSymbol symbol = symbol(field.name().span(), SymbolKind.Field, field.span());
            symbol.setDetail(oneLine(field.type().span()));
            return symbol;
        });
    }

    private DocumentSymbol symbol(Span name, SymbolKind kind, Span whole) {
        return new DocumentSymbol(oneLine(name), kind, draft.range(whole), draft.range(name));
    }

    private static String oneLine(Span span) {
        return span.text().replaceAll("\\s+", " ");
    }

    private static <T> Stream<T> only(Class<T> kind, List<?> all) {
        return all.stream().filter(kind::isInstance).map(kind::cast);
    }
}
