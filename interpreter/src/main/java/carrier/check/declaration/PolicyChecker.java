package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.program.Column;
import carrier.program.Policy;
import carrier.program.Policy.Rule;
import carrier.syntax.Declaration;
import carrier.syntax.Declaration.PolicyEntry;
import carrier.syntax.Name;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks one policy against the columns of its model. */
final class PolicyChecker {
    private static final List<String> ENTRIES = List.of("tenant_field", "owner_field", "read", "write", "deleted");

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
        Rule read = rule(Policy.Entry.READ);
        Rule write = rule(Policy.Entry.WRITE);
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
        return rule(Policy.Entry.DELETED);
    }

    private @Nullable Column field(String entryName) {
        PolicyEntry entry = entries.get(entryName);
        if (entry == null) {
            return null;
        }
        Name name = entry.terms().get(0).word();
        if (entry.terms().size() > 1 || !entry.terms().get(0).isWord()) {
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

    private @Nullable Rule rule(Policy.Entry which) {
        PolicyEntry entry = entries.get(which.name().toLowerCase(Locale.ROOT));
        boolean lacksOwner = allKnown && !entries.containsKey("owner_field");
        return entry == null ? null : new TermChecker(globals, model, columns, lacksOwner).rule(entry, which);
    }
}
