package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.check.names.ArgumentMatch;
import carrier.check.names.Literals;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.program.Column;
import carrier.program.Model;
import carrier.syntax.Argument;
import carrier.syntax.Member;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Checks the unique keys and the indexes of one model. */
final class KeyChecker {
    /** PostgreSQL allows 32 columns in an index, and Carrier may add the tenant and the key. */
    private static final int MOST_COLUMNS = 30;

    private final Globals globals;
    private final Diagnostics diagnostics;
    private final Literals literals;
    private final RecordType model;
    private final List<Column> columns;
    private final Set<Model.Unique> uniques = new LinkedHashSet<>();
    private final Set<List<Column>> indexes = new LinkedHashSet<>();

    KeyChecker(Globals globals, RecordType model, List<Column> columns) {
        this.globals = globals;
        this.diagnostics = globals.diagnostics();
        this.literals = new Literals(diagnostics);
        this.model = model;
        this.columns = columns;
    }

    List<Model.Unique> uniques() {
        return List.copyOf(uniques);
    }

    List<List<Column>> indexes() {
        return List.copyOf(indexes);
    }

    void check(List<Member> members) {
        StorageAnnotations annotations = new StorageAnnotations(globals);
        for (Column column : columns) {
            ArgumentMatch unique = annotations.read(column.field(), "unique", 0, "global", "ignore_case");
            if (unique != null) {
                unique(List.of(column), unique, column.field().span());
            }
            if (annotations.read(column.field(), "index", 0) != null) {
                index(List.of(column), column.field().span());
            }
        }
        for (Member member : members) {
            if (member instanceof Member.Key key) {
                composite(key);
            }
        }
    }

    private void composite(Member.Key key) {
        String kind = key.kind().text();
        if (!kind.equals("unique") && !kind.equals("index")) {
            diagnostics.error(
                    "bad-member",
                    key.kind().span(),
                    "a model has no `" + kind + "(…)`",
                    Suggestions.help(kind, List.of("unique", "index"), "it takes"));
            return;
        }
        int errorsBefore = diagnostics.errorCount();
        List<Column> named = new ArrayList<>();
        List<Argument> labelled = new ArrayList<>();
        for (Argument argument : key.arguments()) {
            Column column = argument.label() != null
                    ? null
                    : ModelNames.column(literals.word(argument.value()), model, columns, globals);
            if (column != null) {
                named.add(column);
            } else if (argument.label() != null) {
                labelled.add(argument);
            }
        }
        ArgumentMatch options = new ArgumentMatch(
                kind, kind.equals("unique") ? List.of("global", "ignore_case") : List.of(), labelled, diagnostics);
        if (diagnostics.errorCount() > errorsBefore || globals.types().records().isDamaged(model)) {
            return;
        }
        if (named.isEmpty() || named.size() > MOST_COLUMNS || Set.copyOf(named).size() < named.size()) {
            diagnostics.error(
                    "bad-index",
                    key.span(),
                    "`" + kind + "` takes from 1 to 30 different fields",
                    "list them, as in `" + kind + "(room_id, day)`");
        } else if (kind.equals("unique")) {
            unique(List.copyOf(named), options, key.span());
        } else {
            index(List.copyOf(named), key.span());
        }
    }

    private void unique(List<Column> key, ArgumentMatch options, Span span) {
        boolean global = literals.flag(options.get("global"));
        boolean ignoreCase = literals.flag(options.get("ignore_case"));
        if (!indexable(key, span)) {
            return;
        }
        if (ignoreCase && key.stream().noneMatch(column -> column.type().required() == Scalar.STRING)) {
            diagnostics.error("bad-index", span, "`ignore_case` needs a `String` field", "remove it");
        } else if (ignoreCase || !isTheKey(key)) {
            uniques.add(new Model.Unique(key, global, ignoreCase));
        }
    }

    private void index(List<Column> index, Span span) {
        if (indexable(index, span) && !isTheKey(index)) {
            indexes.add(index);
        }
    }

    private static boolean isTheKey(List<Column> key) {
        return key.size() == 1 && key.get(0).purpose() == Column.Purpose.KEY;
    }

    private boolean indexable(List<Column> key, Span span) {
        for (Column column : key) {
            if (!column.type().required().isPlain()) {
                if (column.type() != Special.UNKNOWN) {
                    diagnostics.error(
                            "bad-index",
                            span,
                            "`" + column.name() + "` is `" + column.type() + "`, which cannot be unique or indexed",
                            "only scalars and enums with no fields can; a `contains` filter indexes an array");
                }
                return false;
            }
        }
        return true;
    }
}
