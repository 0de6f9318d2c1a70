package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.program.Column;
import carrier.program.Policy;
import carrier.program.Policy.Rule;
import carrier.syntax.Declaration;
import carrier.syntax.Declaration.PolicyEntry;
import carrier.syntax.Declaration.PolicyTerm;
import carrier.syntax.Name;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks one policy against the columns of its model. */
final class PolicyChecker {
    private static final List<String> ENTRIES = List.of("tenant_field", "owner_field", "read", "write", "deleted");
    private static final List<String> TERMS = List.of("public", "authenticated", "owner", "roles", "system");

    private final Globals globals;
    private final Diagnostics diagnostics;
    private final Declaration.Policy declaration;
    private final RecordType model;
    private final List<Column> columns;
    private final Map<String, PolicyEntry> entries;
    /** An unknown entry may be a misspelling of one that is needed. */
    private final boolean allKnown;

    PolicyChecker(Globals globals, Declaration.Policy declaration, RecordType model, List<Column> columns) {
        this.globals = globals;
        this.diagnostics = globals.diagnostics();
        this.declaration = declaration;
        this.model = model;
        this.columns = new ArrayList<>(columns);
        this.entries = Entries.byName("policy", declaration.entries(), PolicyEntry::name, ENTRIES, diagnostics);
        this.allKnown = entries.size() == declaration.entries().size();
    }

    /** The model's columns, in which {@link #check} marks the tenant and the owner. */
    List<Column> columns() {
        return List.copyOf(columns);
    }

    Policy check() {
        Span span = declaration.model().span();
        Column tenant = field("tenant_field");
        Column owner = field("owner_field");
        Rule read = rule("read");
        Rule write = rule("write");
        if (write == null && allKnown && (read != null || entries.containsKey("owner_field"))) {
            diagnostics.error(
                    "missing-entry",
                    span,
                    "this policy does not say who may write",
                    "add `write:`, as in `write: " + (owner != null ? "owner" : "roles [admin]")
                            + "`; `write: system` lets no caller write");
        }
        if (read == null) {
            read = owner != null ? Rule.OWNER : Rule.PUBLIC;
        }
        if (write == null) {
            write = read;
        }
        return new Policy(tenant, owner, read.or(write), write, deleted(), declaration.intent(), span);
    }

    private @Nullable Rule deleted() {
        PolicyEntry entry = entries.get("deleted");
        boolean soft = model.field("deleted_at") != null
                || columns.stream().anyMatch(column -> column.purpose() == Column.Purpose.DELETED_AT);
        if (entry != null && !soft && !globals.types().records().isDamaged(model)) {
            diagnostics.error(
                    "bad-entry",
                    entry.name().span(),
                    "`" + model + "` is not soft-deleted, so it has no deleted rows",
                    "add `deleted_at: Time?` to the model, or remove this rule");
        }
        return rule("deleted");
    }

    private @Nullable Column field(String entryName) {
        PolicyEntry entry = entries.get(entryName);
        if (entry == null) {
            return null;
        }
        Name name = entry.terms().get(0).word();
        if (entry.terms().size() > 1 || entry.terms().get(0).roles() != null) {
            diagnostics.error(
                    "bad-entry",
                    name.span(),
                    "`" + entryName + "` names one field",
                    "write `" + entryName + ": field_name`");
            return null;
        }
        Column column = ModelNames.column(name, model, columns, globals);
        if (column == null || column.type() == Special.UNKNOWN) {
            return null;
        }
        if (column.type() != Scalar.STRING && column.type() != Scalar.UUID) {
            diagnostics.error(
                    "bad-type",
                    name.span(),
                    "`" + name.text() + "` is `" + column.type() + "`, but comes from the token",
                    "make it `String` or `UUID`, with no `?`");
        } else if (column.fromToken() || column.field().defaultValue() != null) {
            diagnostics.error(
                    "bad-entry",
                    name.span(),
                    "`" + name.text() + "` gets its value from elsewhere already",
                    "give `" + entryName + "` a field of its own, with no default");
        }
        Column marked = new Column(
                column.index(), column.field(), column.purpose(), true, column.parent(), column.formerName());
        columns.set(column.index(), marked);
        return marked;
    }

    private @Nullable Rule rule(String entryName) {
        PolicyEntry entry = entries.get(entryName);
        return entry == null ? null : entry.terms().stream().map(this::term).reduce(Rule.SYSTEM, Rule::or);
    }

    private Rule term(PolicyTerm term) {
        Name word = term.word();
        if (term.roles() != null) {
            term.roles().stream()
                    .filter(role -> role.text().contains(",") || role.text().isEmpty())
                    .forEach(role -> diagnostics.error(
                            "bad-name",
                            role.span(),
                            "a role in a policy cannot be empty or have a comma in its name",
                            "write each role by itself, as in `roles [a, b]`"));
            return new Rule(false, false, false, Protections.roles(term.roles(), word.span(), globals));
        }
        if (word.text().equals("owner") && allKnown && !entries.containsKey("owner_field")) {
            diagnostics.error(
                    "missing-entry",
                    word.span(),
                    "this policy does not say which field holds the owner",
                    "add `owner_field: field_name`");
        }
        return switch (word.text()) {
            case "public" -> Rule.PUBLIC;
            case "authenticated" -> Rule.AUTHENTICATED;
            case "owner" -> Rule.OWNER;
            case "system" -> Rule.SYSTEM;
            default -> {
                String guess = Suggestions.didYouMean(word.text(), TERMS);
                diagnostics.error(
                        "bad-rule",
                        word.span(),
                        "`" + word.text() + "` is not a rule",
                        guess != null
                                ? guess
                                : "a rule is `public`, `authenticated`, `owner`, `roles [a, b]` or `system`");
                yield Rule.SYSTEM;
            }
        };
    }
}
