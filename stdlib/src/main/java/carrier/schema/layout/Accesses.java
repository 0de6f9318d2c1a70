package carrier.schema.layout;

import carrier.database.ColumnCodec;
import carrier.program.Column;
import carrier.program.Model;
import carrier.program.Policy;
import carrier.program.Program;
import carrier.program.Term;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a model's policy in terms of tables and columns, with the policies of the parents that it names. */
final class Accesses {
    private final Program program;

    /** The model whose functions serve the {@code member} rules of a model. */
    private final UnaryOperator<Model> holder;

    private Accesses(Program program, UnaryOperator<Model> holder) {
        this.program = program;
        this.holder = holder;
    }

    /** For the table's policies, which call only functions of their own, so that each table's can be replaced alone. */
    static @Nullable Access of(Program program, Model model) {
        return model.policy() == null
                ? null
                : new Accesses(program, above -> model).guarded(model).access();
    }

    /** For the statements on a model that has a policy, which call the functions of each ancestor's. */
    static Access.Guarded guarded(Program program, Model model) {
        return new Accesses(program, UnaryOperator.identity()).guarded(model);
    }

    private Access.Guarded guarded(Model model) {
        Policy policy = Objects.requireNonNull(model.policy());
        Policy.Rule deleted = policy.deleted();
        List<Access.Link> links = only(Term.Parent.class, policy.terms())
                .map(Term.Parent::field)
                .distinct()
                .map(field -> link(column(model, field)))
                .toList();
        Access access = new Access(
                name(policy.tenant()),
                name(policy.owner()),
                deleted == null ? null : name(model.column(Column.Purpose.DELETED_AT)),
                grant(model, policy.read()),
                grant(model, policy.write()),
                deleted == null ? null : grant(model, deleted),
                policy.terms().findAny().isEmpty()
                        ? null
                        : new Access.Sharing(model.key().name(), links));
        return new Access.Guarded(
                model.table(), model.key().name(), sqlType(policy.tenant()), sqlType(policy.owner()), access);
    }

    private Access.Link link(Column column) {
        Model parent = model(Objects.requireNonNull(column.parent()).model());
        return new Access.Link(column.name(), column.type().isOptional(), guarded(parent));
    }

    private Grant grant(Model model, Policy.Rule rule) {
        List<Grant.Way> ways = rule.ways().stream().map(way -> way(model, way)).toList();
        return new Grant(
                rule.everyone(), rule.authenticated(), rule.owner(), rule.roles(), ways.isEmpty() ? null : ways);
    }

    private Grant.Way way(Model model, List<Term> terms) {
        return new Grant.Way(
                terms.contains(Term.Caller.AUTHENTICATED),
                terms.contains(Term.Caller.OWNER),
                only(Term.Roles.class, terms.stream()).map(Term.Roles::names).toList(),
                only(Term.Where.class, terms.stream())
                        .flatMap(where -> where.values().stream())
                        .map(value -> match(model, value))
                        .toList(),
                only(Term.Member.class, terms.stream())
                        .map(term -> members(model, term))
                        .toList(),
                only(Term.Parent.class, terms.stream())
                        .map(parent -> new Grant.Through(parent.field(), parent.entry()))
                        .toList());
    }

    private static Grant.Match match(Model model, Term.Value value) {
        ColumnCodec codec = ColumnCodec.of(column(model, value.field()).type());
        String text = codec.text(value.constant().get());
        return new Grant.Match(value.field(), text == null ? null : SqlText.literal(text) + "::" + codec.sqlType());
    }

    private Grant.Members members(Model model, Term.Member term) {
        Model members = model(term.model());
        return new Grant.Members(
                Names.generated(
                        holder.apply(model).table(), List.of(members.table(), term.row(), term.user()), "member"),
                members.table(),
                term.row(),
                sqlType(members.column(term.row())),
                term.user(),
                sqlType(members.column(term.user())),
                name(members.column(Column.Purpose.DELETED_AT)));
    }

    private Model model(String name) {
        return program.models().stream()
                .filter(model -> model.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static <T extends Term> Stream<T> only(Class<T> kind, Stream<Term> terms) {
        return terms.filter(kind::isInstance).map(kind::cast);
    }

    private static Column column(Model model, String name) {
        return Objects.requireNonNull(model.column(name));
    }

    private static String sqlType(@Nullable Column column) {
        return column == null ? "text" : ColumnCodec.of(column.type()).sqlType();
    }

    private static @Nullable String name(@Nullable Column column) {
        return column == null ? null : column.name();
    }
}
