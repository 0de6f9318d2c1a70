package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.check.names.ArgumentMatch;
import carrier.check.names.Literals;
import carrier.check.typing.TypeParts;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.program.Column;
import carrier.program.Model;
import carrier.program.Policy;
import carrier.syntax.Annotation;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.RecordType;
import carrier.types.Special;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks the models. One with no sound key or type is left out, and nothing more is said of its uses. */
public final class ModelChecker {
    private final Globals globals;
    private final Diagnostics diagnostics;
    private final Literals literals;
    private final Map<String, Name> tables = new HashMap<>();
    private final Map<String, Declaration.Policy> policies = new HashMap<>();

    public ModelChecker(Globals globals) {
        this.globals = globals;
        this.diagnostics = globals.diagnostics();
        this.literals = new Literals(diagnostics);
    }

    public List<Model> check(
            List<Declaration.Model> declarations,
            List<Declaration.Crud> cruds,
            List<Declaration.Policy> policyDeclarations) {
        policyDeclarations.forEach(this::notePolicy);
        Map<String, List<Name>> softFields = new HashMap<>();
        for (Declaration.Crud crud : cruds) {
            for (Declaration.CrudEntry entry : crud.entries()) {
                if (entry.softField() != null && entry.operation().text().equals("delete")) {
                    softFields
                            .computeIfAbsent(crud.model().text(), key -> new ArrayList<>())
                            .add(entry.softField());
                }
            }
        }
        List<Model> models = new ArrayList<>();
        for (Declaration.Model declaration : declarations) {
            String name = declaration.name().text();
            boolean first = globals.symbols().find(name) instanceof Declaration.Model kept
                    && kept.span().equals(declaration.span());
            Model model = first ? model(declaration, models.size(), softFields.getOrDefault(name, List.of())) : null;
            if (model != null) {
                models.add(model);
            }
        }
        models.forEach(this::refuseRenameOfLiveTable);
        new TenantTypes(diagnostics, models).check();
        new SharingChecker(globals, models).check(policies);
        warnOfCascadesThatNoRestoreUndoes(models);
        return List.copyOf(models);
    }

    private @Nullable Model model(Declaration.Model declaration, int index, List<Name> softFields) {
        Name name = declaration.name();
        RecordType whole = (RecordType) globals.types().of(declaration);
        boolean ofProtocol = globals.symbols().isProtocol(declaration);
        RecordType type = ofProtocol ? ProtocolParts.rowOf(whole) : whole;
        Map<String, Annotation> annotations = Entries.byName(
                ofProtocol ? "protocol" : "model",
                declaration.annotations(),
                Annotation::name,
                List.of("table", "renamed_from"),
                diagnostics);
        String table = table(name, annotations.get("table"));
        List<Column> columns = new ColumnChecker(globals, type).check(softFields);
        if (ofProtocol) {
            columns = ProtocolParts.columns(columns, diagnostics);
        }
        FileColumns.check(columns, ofProtocol, diagnostics);
        Declaration.Policy written = policies.get(name.text());
        Policy policy = null;
        if (written != null) {
            PolicyChecker checker = new PolicyChecker(globals, written, type, columns);
            policy = checker.check();
            columns = checker.columns();
        } else if (!ofProtocol) {
            columns.forEach(column -> warnIfParentHasPolicy(name, column));
        }
        KeyChecker keys = new KeyChecker(globals, type, columns);
        keys.check(declaration.members());
        boolean sound = !globals.types().records().isDamaged(whole)
                && columns.stream().anyMatch(column -> column.purpose() == Column.Purpose.KEY)
                && columns.stream().noneMatch(column -> TypeParts.innermost(column.type()) == Special.UNKNOWN);
        String formerTable = formerTable(annotations.get("renamed_from"));
        return sound
                ? new Model(
                        index,
                        name.text(),
                        table,
                        table.equals(formerTable) ? null : formerTable,
                        type,
                        columns,
                        keys.uniques(),
                        keys.indexes(),
                        policy,
                        ofProtocol,
                        name.span())
                : null;
    }

    private void notePolicy(Declaration.Policy policy) {
        Name model = policy.model();
        Declaration.Policy first =
                ModelNames.findPlain(model, globals) == null ? null : policies.putIfAbsent(model.text(), policy);
        if (first != null) {
            diagnostics.error(
                    "duplicate",
                    model.span(),
                    "`" + model.text() + "` has a policy already",
                    "the first is at " + first.model().span() + "; join their rules with `or`");
        }
    }

    private void warnIfParentHasPolicy(Name model, Column column) {
        Column.Parent parent = column.parent();
        if (parent != null
                && (policies.containsKey(parent.model())
                        || globals.symbols().isProtocol(globals.symbols().find(parent.model())))) {
            diagnostics.warning(
                    "unguarded-child",
                    column.field().span(),
                    "`" + model.text() + "` has no policy, though it belongs to `" + parent.model()
                            + (policies.containsKey(parent.model())
                                    ? "`, which has one"
                                    : "`, which only its parties see"),
                    "every caller reaches all of its rows; add `policy " + model.text() + " { … }`");
        }
    }

    private String table(Name model, @Nullable Annotation annotation) {
        String written = literals.text(argument(annotation));
        String table = written != null ? written : TableNames.of(model.text());
        Span span = annotation != null ? annotation.span() : model.span();
        Name first = tables.putIfAbsent(table, model);
        if (first != null) {
            diagnostics.error(
                    "duplicate",
                    span,
                    "`" + first.text() + "` and `" + model.text() + "` would share the table `" + table + "`",
                    "give one of them another with `@table(\"…\")`");
        } else if (!table.matches("[\\p{L}_][\\p{L}\\p{N}_]*")
                || table.startsWith("pg_")
                // In an upsert, PostgreSQL gives this name to the proposed row.
                || table.equals("excluded")
                || table.getBytes(StandardCharsets.UTF_8).length > TableNames.LONGEST) {
            diagnostics.error(
                    "bad-name",
                    span,
                    "a table cannot be named `" + table + "`",
                    "choose a name with `@table(\"…\")`: at most 63 bytes of letters, digits and `_`, not starting with `pg_`, and not `excluded`");
        }
        return table;
    }

    /** {@code @renamed_from(OldModel)} names a model, and {@code @renamed_from("old_table")} a table. */
    private @Nullable String formerTable(@Nullable Annotation annotation) {
        Expression written = argument(annotation);
        Name former = literals.word(written);
        return former == null
                ? null
                : written instanceof Expression.Text ? former.text() : TableNames.of(former.text());
    }

    private void refuseRenameOfLiveTable(Model model) {
        Name owner = model.formerTable() == null
                ? null
                : tables.putIfAbsent(model.formerTable(), new Name(model.name(), model.span()));
        if (owner != null) {
            diagnostics.error(
                    "bad-rename",
                    model.span(),
                    "`" + model.name() + "` is renamed from the table `" + model.formerTable() + "`, which belongs to `"
                            + owner.text() + "`",
                    "remove `@renamed_from` once the rename has run everywhere");
        }
    }

    private void warnOfCascadesThatNoRestoreUndoes(List<Model> models) {
        Set<String> soft =
                models.stream().filter(Model::isSoftDeleted).map(Model::name).collect(Collectors.toSet());
        for (Model model : models) {
            for (Column column : model.columns()) {
                Column.Parent parent = column.parent();
                if (parent != null && parent.cascade() && soft.contains(parent.model()) && !model.isSoftDeleted()) {
                    diagnostics.warning(
                            "lasting-cascade",
                            column.field().span(),
                            "a soft delete of `" + parent.model() + "` deletes its rows of `" + model.name()
                                    + "` for good",
                            "to restore them with their parent, add `deleted_at: Time?` to `" + model.name() + "`");
                }
            }
        }
    }

    private @Nullable Expression argument(@Nullable Annotation annotation) {
        if (annotation == null) {
            return null;
        }
        ArgumentMatch arguments =
                new ArgumentMatch("@" + annotation.name().text(), List.of("name"), annotation.arguments(), diagnostics);
        arguments.require(List.of("name"), annotation.span());
        return arguments.get("name");
    }
}
