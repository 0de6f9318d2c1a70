package carrier.check.code;

import carrier.diagnostic.Suggestions;
import carrier.eval.Converted;
import carrier.eval.EntryRead;
import carrier.eval.FieldRead;
import carrier.eval.ItemRead;
import carrier.eval.JsonConversion;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.ArrayType;
import carrier.types.DistinctType;
import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.types.UnionType;
import org.jspecify.annotations.Nullable;

/** Checks the reading of a part of a value: a field, an item or an entry. */
final class Parts {
    private final Context context;
    private final Expressions expressions;

    Parts(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    Typed access(Expression.Access access) {
        Name name = access.field();
        if (expressions.names().owner(access.target()) instanceof Expression.Reference owner
                && context.scope.find(owner.name()) == null) {
            return expressions.names().qualified(owner, access);
        }
        Typed target = expressions.value(access.target(), null);
        if (target.type().required() instanceof DistinctType && name.text().equals("value")) {
            Typed opened = access.safe() ? target : expressions.present(access.target(), target);
            return new Typed(opened.node(), opened.type().bare());
        }
        if (target.type().required() == FileType.FILE) {
            Type described = target.type().isOptional() ? FileType.DESCRIPTION.optional() : FileType.DESCRIPTION;
            target = new Typed(Converted.of(target.node(), JsonConversion.DESCRIBED.orNull()), described);
        }
        if (!(target.type().required() instanceof RecordType record)) {
            return target.isUnknown()
                    ? target
                    : context.error(
                            "unknown-field",
                            name.span(),
                            "`" + target.type() + "` has no fields",
                            noFieldsHelp(target.type().required(), access));
        }
        context.globals.lookups().field(name, record);
        Field field = record.field(name.text());
        if (field == null) {
            return unknownField(record, name);
        }
        if (target.type().isOptional() && !access.safe()) {
            return context.error(
                    "may-be-null",
                    access.target().span(),
                    Coercion.subject(access.target()) + " may be null, so its fields cannot be read",
                    "write `?." + name.text() + "`, give a fallback with `??`, or " + howToTest(access.target()));
        }
        Type type = target.type().isOptional() ? field.readType().optional() : field.readType();
        return new Typed(new FieldRead(target.node(), record.indexOf(name.text())), context.narrowed(access, type));
    }

    private String howToTest(Expression value) {
        if (context.narrowing.isInSelf(value)) {
            return Narrowing.SELF_HELP;
        }
        return context.narrowing.path(value) != null
                ? "test it with `!= null` first"
                : "bind it with `let` and test that with `!= null`";
    }

    Typed unknownField(RecordType record, Name name) {
        return context.globals.types().records().isDamaged(record)
                ? Typed.UNKNOWN
                : context.error(
                        "unknown-field",
                        name.span(),
                        "`" + record + "` has no field `" + name.text() + "`",
                        Suggestions.help(name.text(), record.fieldNames(), "its fields are"));
    }

    private @Nullable String noFieldsHelp(Type type, Expression.Access access) {
        String field = access.field().text();
        if (type == Scalar.JSON) {
            return "read it with `json.get(value, \"" + field + "\")`";
        }
        if (type instanceof DistinctType distinct) {
            return "`.value` gives the `" + distinct.base() + "` in it";
        }
        if (type instanceof UnionType) {
            return "its fields depend on the variant, so bind them with `match`";
        }
        String call = new MethodCalls(context, expressions).callForm(type, access);
        return call != null
                ? call
                : type instanceof MapType ? "read an entry with `[\"" + field + "\"]`" : "only a record has fields";
    }

    Typed index(Expression.Index index) {
        Typed target = expressions.present(index.target(), expressions.value(index.target(), null));
        if (target.type() instanceof ArrayType array) {
            return new Typed(
                    new ItemRead(target.node(), expressions.check(index.index(), Scalar.INT), index.span()),
                    array.element());
        }
        if (target.type() instanceof MapType map) {
            return new Typed(
                    new EntryRead(target.node(), expressions.check(index.index(), Scalar.STRING)),
                    map.value().optional());
        }
        expressions.skip(index.index());
        String help = target.type() == Scalar.JSON
                ? "read it with `json.get(value, path)`"
                : target.type() == Scalar.STRING
                        ? "take a part with `string.slice(text, start, end)`"
                        : target.type() instanceof RecordType
                                ? "read a field with `.name`; for keys that vary, declare a `Map<T>`"
                                : "only an array or a map takes `[…]`";
        return target.isUnknown()
                ? target
                : context.error(
                        "type-mismatch", index.target().span(), "`" + target.type() + "` cannot be indexed", help);
    }
}
