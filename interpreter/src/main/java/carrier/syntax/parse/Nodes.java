package carrier.syntax.parse;

import static carrier.syntax.grammar.GrammarConstants.*;

import carrier.diagnostic.Span;
import carrier.syntax.Argument;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.syntax.Statement;
import carrier.syntax.TypeSyntax;
import carrier.syntax.grammar.Token;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the nodes that take more than a constructor call. */
public final class Nodes {
    /** The declarations whose second word is not a name of their own. */
    private static final Set<String> NAMELESS = Set.of("route", "import", "on");

    private Nodes() {}

    public static Name name(Token word) {
        return new Name(word.image, word.span);
    }

    public static Name dotted(Name first, Name second) {
        return new Name(first.text() + "." + second.text(), first.span().to(second.span()));
    }

    public static TypeSyntax optional(TypeSyntax type) {
        return type instanceof TypeSyntax.OptionalOf ? type : new TypeSyntax.OptionalOf(type, type.span());
    }

    /** The space that ends the line is no part of it. */
    public static Expression slot(Token slot) {
        String text = slot.image.stripTrailing();
        Span span = slot.span;
        return new Expression.Slot(
                text.substring("@>".length()).strip(),
                new Span(span.source(), span.start(), span.start() + text.length()));
    }

    public static Statement.Block block(Expression call) {
        return new Statement.Block(List.of(new Statement.Evaluate(call, call.span())), call.span());
    }

    public static Statement scope(Name keyword, List<Argument> arguments, Statement.Block body) {
        Span span = keyword.span().to(body.span());
        return keyword.text().equals("system")
                ? new Statement.AsSystem(keyword, arguments, body, span)
                : new Statement.Transaction(keyword, arguments, body, span);
    }

    /** Reports a key with no value, and gives the value that it stands for. */
    public static Expression shorthand(Name key, Faults faults) {
        String name = key.text();
        faults.report(
                "foreign-syntax",
                key.span(),
                "the key " + Faults.quote(name) + " has no value",
                "write `" + name + ": " + name + "`");
        return new Expression.Reference(name, key.span());
    }

    public static Statement brokenStatement(Token first, Span span) {
        return new Statement.Broken(declaredBy(first), span);
    }

    /** The local of {@code let x}, or of {@code x := } and {@code Type x = } as other languages have it. */
    private static @Nullable Name declaredBy(Token first) {
        Token second = first.next;
        if (Statements.local(first)) {
            return nameAt(Ahead.is(second, "mut") && second.next.kind == WORD ? second.next : second);
        }
        if (second.kind == DEFINE) {
            return nameAt(first);
        }
        return first.kind == WORD && second.next.kind == ASSIGN ? nameAt(second) : null;
    }

    public static Declaration brokenDeclaration(Token first, Span span) {
        Token keyword = first;
        while (Keywords.modifier(keyword)) {
            keyword = keyword.next;
        }
        if (!Ahead.word(keyword)) {
            return new Declaration.Broken(null, null, span);
        }
        Token name = Ahead.is(keyword, "auth") && keyword.next.next.kind == WORD ? keyword.next.next : keyword.next;
        boolean named = !NAMELESS.contains(keyword.image) && name.span.end() <= span.end();
        return new Declaration.Broken(name(keyword), named ? nameAt(name) : null, span);
    }

    private static @Nullable Name nameAt(Token token) {
        return token.kind == WORD ? name(token) : null;
    }
}
