package carrier.check.code;

import carrier.check.typing.TypeParts;
import carrier.diagnostic.Span;
import carrier.eval.Computed;
import carrier.program.Slot;
import carrier.syntax.Expression;
import carrier.types.Field;
import carrier.types.Special;
import carrier.types.Type;
import carrier.value.Failure;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks a generation slot, which has the type that its place expects and fails when it is reached. */
final class Slots {
    private final Context context;
    private final Names names;

    Slots(Context context, Names names) {
        this.context = context;
        this.names = names;
    }

    Typed slot(Expression.Slot slot, @Nullable Type hint) {
        Span span = slot.span();
        List<Field> scope = scope(span);
        Procedure.Kind kind = context.procedure.kind();
        if (kind == Procedure.Kind.DEFAULT || kind == Procedure.Kind.SETTING) {
            return context.error(
                    "misplaced", span, "a slot cannot stand in a setting or a default", "write the value out");
        }
        if (slot.description().isEmpty()) {
            return context.error(
                    "empty-slot",
                    span,
                    "this slot does not say what it is for",
                    "describe the value after `@>`, on the same line");
        }
        if (hint == Special.UNKNOWN) {
            return Typed.UNKNOWN;
        }
        if (hint == null || hint instanceof Special || TypeParts.isOpen(hint)) {
            return context.error(
                    "needs-type",
                    span,
                    "nothing here tells the type of this slot",
                    "bind it first, as in `let cost: Decimal = @> …`");
        }
        context.globals
                .findings()
                .slots
                .put(span, new Slot(slot.description(), hint, context.procedure.name(), scope, span));
        return new Typed(
                new Computed(() -> {
                    throw new Failure(501, "not_implemented", "This part of the service is not written yet")
                            .withReason("A slot was reached; fill it with `carrier generate`")
                            .uncatchable()
                            .at(span);
                }),
                hint);
    }

    /** The code to come may need any of them, so none counts as unused. */
    private List<Field> scope(Span span) {
        List<Field> scope = new ArrayList<>();
        for (String name : new LinkedHashSet<>(context.scope.visibleNames())) {
            Local local = Objects.requireNonNull(context.scope.find(name));
            local.read = true;
            if (!name.startsWith("(")) {
                scope.add(Field.of(name, names.typeOf(new Expression.Reference(name, span), local)));
            }
        }
        return List.copyOf(scope);
    }
}
