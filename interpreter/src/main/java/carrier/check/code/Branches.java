package carrier.check.code;

import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.eval.Constant;
import carrier.eval.Node;
import carrier.eval.Selector;
import carrier.syntax.Arm;
import carrier.syntax.Branch;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.DistinctType;
import carrier.types.EnumType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.types.Variant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the conditions of an {@code if} and the patterns of a {@code match}. The bodies are left to the caller. */
final class Branches {
    /** The arms, and what picks one of them. */
    record Fork<T>(Selector selector, List<Path<T>> paths) {}

    /** An arm, what is known where it begins, and the locals that its pattern binds. */
    record Path<T>(T body, Facts facts, List<Local> locals) {
        Path(T body, Facts facts) {
            this(body, facts, List.of());
        }
    }

    private final Context context;
    private final Expressions expressions;

    Branches(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    <T> Fork<T> conditions(List<Branch<T>> branches, T otherwise) {
        List<Node> conditions = new ArrayList<>();
        List<Path<T>> paths = new ArrayList<>();
        for (Branch<T> branch : branches) {
            conditions.add(expressions.condition(branch.condition()));
            paths.add(new Path<>(
                    branch.body(), context.facts.knowing(context.narrowing.present(branch.condition(), true))));
            context.assume(branch.condition(), false);
        }
        paths.add(new Path<>(otherwise, context.facts));
        return new Fork<>(Selector.firstTrue(conditions), paths);
    }

    <T> Fork<T> patterns(Expression subject, List<Arm<T>> arms) {
        int errorsBefore = context.globals.diagnostics().errorCount();
        Set<String> origins = new HashSet<>();
        Typed value = context.scope.tracing(origins, () -> subject(subject));
        List<List<Selector.Binding>> bindings = new ArrayList<>();
        Map<@Nullable Object, Integer> table = new HashMap<>();
        List<Path<T>> paths = new ArrayList<>();
        int otherwise = -1;
        boolean understood = !value.isUnknown();
        for (Arm<T> arm : arms) {
            Expression pattern = arm.pattern();
            Constant constant = pattern == null ? null : pattern(VariantPatterns.head(pattern), value.type());
            List<VariantPatterns.Bound> bound = pattern instanceof Expression.Call call
                    ? new VariantPatterns(context, expressions).bind(call, value.type(), constant, origins)
                    : List.of();
            bindings.add(bound.stream().map(VariantPatterns.Bound::binding).toList());
            understood &= pattern == null || constant != null;
            if (otherwise >= 0 || (constant != null && table.putIfAbsent(constant.value(), paths.size()) != null)) {
                context.globals
                        .diagnostics()
                        .warning(
                                "unreachable",
                                arm.span(),
                                "this arm cannot run",
                                "an arm above it matches the same values; remove one of them");
            } else if (pattern == null) {
                otherwise = paths.size();
            }
            boolean present = pattern == null ? table.containsKey(null) : !(pattern instanceof Expression.Null);
            paths.add(new Path<>(
                    arm.body(),
                    context.facts.knowing(present ? context.narrowing.pathsOf(subject) : Set.of()),
                    bound.stream().map(VariantPatterns.Bound::local).toList()));
        }
        if (otherwise < 0 && understood && context.globals.diagnostics().errorCount() == errorsBefore) {
            requireAll(value.type(), table, subject.span());
        }
        context.lostCode |= arms.isEmpty();
        return new Fork<>(
                value.type().required() instanceof UnionType
                        ? Selector.byVariant(value.node(), table, otherwise, bindings, subject.span())
                        : Selector.byValue(value.node(), table, otherwise, subject.span()),
                paths);
    }

    private Typed subject(Expression subject) {
        Typed value = expressions.value(subject, null);
        Type type = value.type().required();
        if (Constructors.variantsOf(type) != null
                || type == Scalar.STRING
                || type == Scalar.INT
                || type == Scalar.BOOL
                || value.isUnknown()) {
            return value;
        }
        return context.error(
                "type-mismatch",
                subject.span(),
                "`match` does not work on `" + value.type() + "`",
                type instanceof DistinctType
                        ? "match on its `.value`, or use `if`"
                        : "it takes an enum, a `String`, an `Int` or a `Bool`; for anything else, use `if`");
    }

    private @Nullable Constant pattern(Expression pattern, Type subject) {
        if (subject == Special.UNKNOWN) {
            return null;
        }
        EnumType type = Constructors.variantsOf(subject);
        Name name = type == null ? null : VariantPatterns.variantName(pattern, type);
        if (type != null && name != null) {
            Variant variant = expressions.names().findVariant(type, name.text(), name.span());
            return variant == null ? null : new Constant(variant);
        }
        Node node = expressions.check(pattern, subject);
        if (node instanceof Constant constant) {
            return constant;
        }
        if (node != Typed.UNKNOWN.node()) {
            context.error(
                    "bad-pattern",
                    pattern.span(),
                    "a pattern is a variant or a literal",
                    "for every other value, write `else =>`");
        }
        return null;
    }

    private void requireAll(Type subject, Map<@Nullable Object, Integer> table, Span span) {
        Type type = subject.required();
        if (type == Scalar.STRING || type == Scalar.INT) {
            context.error(
                    "incomplete-match",
                    span,
                    "this `match` does not cover every `" + type + "`",
                    "add an arm `else => …`");
            return;
        }
        EnumType enumeration = Constructors.variantsOf(type);
        List<@Nullable Object> values =
                new ArrayList<>(enumeration != null ? enumeration.variants() : List.of(true, false));
        if (subject.isOptional()) {
            values.add(null);
        }
        List<String> missing = values.stream()
                .filter(value -> !table.containsKey(value))
                .map(String::valueOf)
                .toList();
        if (!missing.isEmpty()) {
            context.error(
                    "incomplete-match",
                    span,
                    "this `match` does not cover " + Suggestions.list(missing),
                    "add an arm such as `" + missing.get(0) + " => …`, or `else => …`");
        }
    }
}
