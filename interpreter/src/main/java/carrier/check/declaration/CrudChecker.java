package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.check.names.Symbols;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.program.Column;
import carrier.program.Crud;
import carrier.program.Crud.Operation;
import carrier.program.Listing;
import carrier.program.Method;
import carrier.program.Model;
import carrier.program.PathTemplate;
import carrier.program.View;
import carrier.syntax.Declaration;
import carrier.syntax.Declaration.CrudEntry;
import carrier.syntax.Name;
import carrier.types.Field;
import carrier.types.Scalar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks each crud against its model. */
public final class CrudChecker {
    private static final List<String> OPERATIONS =
            Arrays.stream(Operation.values()).map(Operation::word).toList();

    private final Globals globals;
    private final Diagnostics diagnostics;
    private final Map<String, Model> models;
    private final Gates gates;

    public CrudChecker(Globals globals, List<Model> models, Gates gates) {
        this.gates = gates;
        this.globals = globals;
        this.diagnostics = globals.diagnostics();
        this.models = models.stream().collect(Collectors.toMap(Model::name, Function.identity()));
    }

    public List<Crud> check(List<Declaration.Crud> declarations) {
        List<Crud> cruds = new ArrayList<>();
        for (Declaration.Crud declaration : declarations) {
            Model model = ModelNames.findPlain(declaration.model(), globals) == null
                    ? null
                    : models.get(declaration.model().text());
            PathTemplate path = path(declaration);
            List<Crud.Entry> entries = entries(declaration, model);
            Listing listing = model == null ? null : new ListingChecker(globals, model).check(declaration.sections());
            View view = view(declaration, entries);
            if (model != null && path != null && listing != null) {
                cruds.add(new Crud(
                        model,
                        path,
                        declaration.intent(),
                        entries,
                        listing,
                        view,
                        declaration.model().span()));
            }
        }
        return List.copyOf(cruds);
    }

    private @Nullable View view(Declaration.Crud crud, List<Crud.Entry> entries) {
        if (crud.views().isEmpty()) {
            return null;
        }
        Name name = crud.views().get(0);
        crud.views().stream()
                .skip(1)
                .forEach(again -> Symbols.duplicate(diagnostics, new Name("as", again.span()), "given", name.span()));
        if (entries.stream().noneMatch(entry -> entry.operation().methods().contains(Method.GET))) {
            diagnostics.warning(
                    "unused",
                    name.span(),
                    "`as` is for `list` and `get`, and this `crud` has neither",
                    "add one, or remove `as`; a write answers with the plain row");
        }
        return globals.views().of(crud.model().text(), globals.types().named(name), name.span());
    }

    private @Nullable PathTemplate path(Declaration.Crud crud) {
        PathTemplate path = Paths.parse(crud.path(), diagnostics);
        if (path != null && !path.parameters().isEmpty()) {
            diagnostics.error(
                    "bad-path",
                    crud.path().span(),
                    "the path of a `crud` has no parameters",
                    "it adds the key itself; to list the rows of one parent, declare a filter or write a route");
            return null;
        }
        return path;
    }

    private List<Crud.Entry> entries(Declaration.Crud crud, @Nullable Model model) {
        List<Crud.Entry> entries = new ArrayList<>();
        Entries.byName("crud", crud.entries(), CrudEntry::operation, OPERATIONS, diagnostics)
                .forEach((word, entry) -> {
                    Operation operation = Operation.valueOf(word.toUpperCase(Locale.ROOT));
                    Span span = entry.operation().span();
                    if (entry.softField() != null && operation != Operation.DELETE) {
                        diagnostics.error(
                                "bad-entry",
                                entry.softField().span(),
                                "only `delete` can be soft",
                                "move `soft using` to the `delete` entry");
                    }
                    if (entry.idempotent() != null && operation.methods().contains(Method.GET)) {
                        diagnostics.error(
                                "bad-idempotent",
                                entry.idempotent(),
                                "`" + word + "` cannot be `idempotent`",
                                "it changes nothing, so it is safe to repeat; remove this");
                    }
                    if (entry.enabled()) {
                        entries.add(new Crud.Entry(
                                operation,
                                Protections.check(entry.access(), span, globals),
                                gates.gate(entry.uses(), null),
                                entry.idempotent() != null,
                                entry.intent(),
                                span));
                        if (model != null) {
                            requirePossible(operation, model, crud, span);
                        }
                    }
                });
        return List.copyOf(entries);
    }

    private void requirePossible(Operation operation, Model model, Declaration.Crud crud, Span span) {
        boolean meantToBeSoft = model.column("deleted_at") != null
                || crud.entries().stream().anyMatch(entry -> entry.softField() != null);
        if (operation == Operation.RESTORE && !model.isSoftDeleted() && !meantToBeSoft) {
            diagnostics.error(
                    "bad-entry",
                    span,
                    "`" + model.name() + "` is not soft-deleted, so nothing can be restored",
                    "add `deleted_at: Time?` to the model");
        }
        List<String> unsettable = model.columns().stream()
                .filter(CrudChecker::hasNoSource)
                .map(Column::name)
                .toList();
        if (operation == Operation.CREATE && !unsettable.isEmpty()) {
            diagnostics.error(
                    "readonly-input",
                    span,
                    "callers cannot set " + Suggestions.list(unsettable) + ", which a new `" + model.name()
                            + "` requires",
                    Objects.requireNonNull(model.column(unsettable.get(0))).isFile()
                            ? "make `" + unsettable.get(0)
                                    + "` optional, or create the row in a route with `input form`"
                            : "give `" + unsettable.get(0)
                                    + "` a default, make it optional, or create the row in a route");
        }
    }

    private static boolean hasNoSource(Column column) {
        boolean generated = column.isKeptByRuntime()
                || column.fromToken()
                || (column.purpose() == Column.Purpose.KEY && column.type() != Scalar.STRING);
        return !generated
                && column.field().isRequired()
                && (column.isFile() || column.field().exposure() != Field.Exposure.OPEN);
    }
}
