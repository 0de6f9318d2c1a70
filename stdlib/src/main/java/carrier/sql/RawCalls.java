package carrier.sql;

import carrier.database.Work;
import carrier.diagnostic.Span;
import carrier.eval.Body;
import carrier.library.CallSite;
import carrier.sqlsyntax.Lexer;
import carrier.sqlsyntax.Passage;
import carrier.sqlsyntax.Token;
import carrier.syntax.Expression;
import carrier.types.RecordType;
import carrier.types.Special;
import carrier.types.Type;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks one call of {@code sql.*} or {@code db.*}, leaves it for the linker, and makes its body. */
final class RawCalls {
    /** What a built-in does with its statement. */
    @FunctionalInterface
    interface Use {
        @Nullable
        Object apply(Statement statement, Work work, List<@Nullable Object> values);
    }

    private static final Body REFUSED = arguments -> {
        throw new IllegalStateException("A program with errors does not run");
    };

    private final CallSite site;
    private final @Nullable Type rowType;

    /** The place of the SQL, or of the function's name, among the arguments. The values follow it. */
    private final int textIndex;

    private RawCalls(CallSite site, @Nullable Type rowType, int textIndex) {
        this.site = site;
        this.rowType = rowType;
        this.textIndex = textIndex;
    }

    /** A call whose first argument names the type of its rows. */
    static RawCalls typed(CallSite site) {
        return new RawCalls(site, site.type(0), 1);
    }

    static RawCalls untyped(CallSite site) {
        return new RawCalls(site, null, 0);
    }

    Body statement(Use use) {
        Expression.Text text = literal("SQL", "write `$1`, `$2`… for the values, and pass them after the SQL");
        if (text == null) {
            return REFUSED;
        }
        List<Token> tokens = Lexer.tokens(text.value());
        while (!tokens.isEmpty() && tokens.get(tokens.size() - 1).is(";")) {
            tokens = tokens.subList(0, tokens.size() - 1);
        }
        if (tokens.isEmpty()) {
            site.error(textIndex, "invalid-sql", "this string has no SQL statement", null);
            return REFUSED;
        }
        return body(new Passage(tokens, text::spanOf), use);
    }

    Body function(Use use) {
        Expression.Text text = literal("a function's name", "to choose between functions, write a call for each");
        if (text == null) {
            return REFUSED;
        }
        Passage name = new Passage(Lexer.tokens(text.value()), text::spanOf);
        int size = name.tokens().size();
        if (!name.at(0).isName()
                || !name.last().isName()
                || !(size == 1 || (size == 3 && name.at(1).is(".")))) {
            site.error(
                    textIndex,
                    "invalid-sql",
                    "this is not the name of a function",
                    "write only the name, as in `\"total\"` or `\"reports.total\"`, and pass its arguments after it");
            return REFUSED;
        }
        String call = name.tokens().stream().map(Token::text).collect(Collectors.joining())
                + values().mapToObj(index -> "$" + (index - textIndex)).collect(Collectors.joining(", ", "(", ")"));
        boolean hasColumns = Objects.requireNonNull(rowType).required() instanceof RecordType;
        String sql = (hasColumns ? "select * from " : "select ") + call;
        return body(new Passage(Lexer.tokens(sql), (from, to) -> name.span()), use);
    }

    private Expression.@Nullable Text literal(String what, String help) {
        if (site.written(textIndex) instanceof Expression.Text text) {
            return text;
        }
        if (site.isGiven(textIndex)) {
            site.error(textIndex, "sql-not-constant", what + " must be a plain string, written in the call", help);
        }
        return null;
    }

    private Body body(Passage passage, Use use) {
        List<Type> types = values().mapToObj(site::type).toList();
        values().filter(index -> site.type(index) == Special.VOID)
                .forEach(index -> site.error(index, "type-mismatch", "this has no value to pass", null));
        List<Span> places = values().mapToObj(site::written)
                .map(written -> written == null ? site.span() : written.span())
                .toList();
        Span span = site.span();
        site.oblige(new RawCall(span, passage, types, rowType, TextRules.faults(passage, places)));
        int first = textIndex + 1;
        return arguments -> use.apply(
                arguments.host().service(ProjectSql.class).statement(span),
                Work.of(arguments.host()),
                arguments.from(first));
    }

    private IntStream values() {
        return IntStream.range(textIndex + 1, site.size());
    }
}
