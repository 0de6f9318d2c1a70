package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Suggestions;
import carrier.program.Column;
import carrier.program.Policy;
import carrier.program.Term;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.DefaultValue;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Special;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks the rules of one policy, as far as its own model decides. {@link SharingChecker} does the rest. */
final class TermChecker {
    private static final List<String> WORDS =
            List.of("public", "authenticated", "owner", "roles", "system", "where", "parent", "member");
    private static final Map<String, String> FORMS = Map.of(
            "where", "where { published: true }",
            "parent", "parent project_id",
            "member", "member Share(project_id, user_id)");

    private final Globals globals;
    private final Diagnostics diagnostics;
    private final RecordType model;
    private final List<Column> columns;
    private final boolean lacksOwner;

    TermChecker(Globals globals, RecordType model, List<Column> columns, boolean lacksOwner) {
        this.globals = globals;
        this.diagnostics = globals.diagnostics();
        this.model = model;
        this.columns = columns;
        this.lacksOwner = lacksOwner;
    }

    Policy.Rule rule(Declaration.PolicyEntry written, Policy.Entry entry) {
        return written.terms().stream().map(first -> way(first, entry)).reduce(Policy.Rule.SYSTEM, Policy.Rule::or);
    }

    private Policy.Rule way(Declaration.PolicyTerm first, Policy.Entry entry) {
        List<Term> terms = new ArrayList<>();
        boolean open = true;
        for (Declaration.PolicyTerm written : first.joined()) {
            if (!written.word().text().equals("public")) {
                Term term = term(written, entry);
                if (term == null) {
                    open = false;
                } else {
                    terms.add(term);
                }
            }
        }
        return open ? Policy.Rule.all(terms) : Policy.Rule.SYSTEM;
    }

    /** Gives {@code null} for one that admits no caller: {@code system}, or one with an error. */
    private @Nullable Term term(Declaration.PolicyTerm term, Policy.Entry entry) {
        Name word = term.word();
        List<Name> names = term.names();
        if (term.roles() != null) {
            return roles(word, term.roles());
        }
        if (term.values() instanceof Expression.RecordLiteral values) {
            return where(values);
        }
        if (names != null) {
            return word.text().equals("parent")
                    ? parent(names.get(0), entry)
                    : new Term.Member(
                            names.get(0).text(),
                            names.get(1).text(),
                            names.get(2).text());
        }
        if (word.text().equals("owner") && lacksOwner) {
            diagnostics.error(
                    "missing-entry",
                    word.span(),
                    "this policy does not say which field holds the owner",
                    "add `owner_field: field_name`");
        }
        return switch (word.text()) {
            case "authenticated" -> Term.Caller.AUTHENTICATED;
            case "owner" -> Term.Caller.OWNER;
            case "system" -> null;
            default -> {
                refuse(word);
                yield null;
            }
        };
    }

    private void refuse(Name word) {
        String form = FORMS.get(word.text());
        if (form != null) {
            diagnostics.error("bad-rule", word.span(), "this rule is not complete", "write it as `" + form + "`");
            return;
        }
        diagnostics.error(
                "bad-rule",
                word.span(),
                "`" + word.text() + "` is not a rule",
                Objects.requireNonNullElse(
                        Suggestions.didYouMean(word.text(), WORDS),
                        "a rule is `public`, `authenticated`, `owner`, `roles [a, b]`, `system`, `where { … }`,"
                                + " `parent field` or `member Model(row, user)`"));
    }

    private Term roles(Name word, List<Name> roles) {
        roles.stream()
                .filter(role -> role.text().contains(",") || role.text().isEmpty())
                .forEach(role -> diagnostics.error(
                        "bad-name",
                        role.span(),
                        "a role in a policy cannot be empty or have a comma in its name",
                        "write each role by itself, as in `roles [a, b]`"));
        return new Term.Roles(Protections.roles(roles, word.span(), globals));
    }

    private @Nullable Term parent(Name field, Policy.Entry entry) {
        Column column = ModelNames.column(field, model, columns, globals);
        if (column == null) {
            return null;
        }
        Column.Parent parent = column.parent();
        if (parent != null && !parent.isUser()) {
            return new Term.Parent(column.name(), entry);
        }
        boolean reported = parent == null
                && globals.types().records().annotationsOf(column.field()).stream()
                        .anyMatch(annotation -> annotation.name().text().equals("belongs_to"));
        if (!reported) {
            diagnostics.error(
                    "bad-rule",
                    field.span(),
                    "`" + field.text() + "` does not belong to a model",
                    parent == null
                            ? "mark the field with `@belongs_to(Model)`"
                            : "a user has no policy; for the user's own rows, name the field in `owner_field`");
        }
        return null;
    }

    private @Nullable Term where(Expression.RecordLiteral written) {
        if (written.entries().isEmpty()) {
            diagnostics.error(
                    "bad-rule",
                    written.span(),
                    "this `where` names no field",
                    "write `where { published: true }`, or `public` to admit anybody");
        }
        Map<String, Term.Value> values = new LinkedHashMap<>();
        for (Expression.Entry entry : written.entries()) {
            Term.Value value = value(entry.key(), entry.value());
            if (value != null && values.putIfAbsent(value.field(), value) != null) {
                diagnostics.error(
                        "duplicate",
                        Objects.requireNonNull(entry.key()).span(),
                        "`" + value.field() + "` is given twice",
                        "for either value, join two `where` rules with `or`");
            }
        }
        return values.isEmpty() ? null : new Term.Where(List.copyOf(values.values()));
    }

    private Term.@Nullable Value value(@Nullable Name key, Expression value) {
        Column column = ModelNames.column(key, model, columns, globals);
        if (key != null && (column == null || column.type().required() == Special.UNKNOWN)) {
            return null;
        }
        if (key == null || column == null || !isWrittenOut(value)) {
            diagnostics.error(
                    "bad-rule",
                    value.span(),
                    "a `where` rule takes only values that are written out",
                    "give a field a string, a number, `true`, `false`, `null` or a variant");
            return null;
        }
        if (!column.type().required().isPlain()) {
            diagnostics.error(
                    "bad-type",
                    key.span(),
                    "`" + key.text() + "` is `" + column.type() + "`, which a `where` rule cannot compare",
                    "name a field that is a scalar or an enum with no fields");
            return null;
        }
        DefaultValue constant = globals.types().records().constant(Field.of(key.text(), column.type()), value);
        return new Term.Value(key.text(), value.span().text(), constant);
    }

    private static boolean isWrittenOut(Expression value) {
        return value instanceof Expression.Null
                || value instanceof Expression.Bool
                || value instanceof Expression.Numeral
                || value instanceof Expression.Text
                || value instanceof Expression.Reference
                || value instanceof Expression.Broken
                || (value instanceof Expression.Negation minus && minus.operand() instanceof Expression.Numeral)
                || (value instanceof Expression.Access variant && variant.target() instanceof Expression.Reference);
    }
}
