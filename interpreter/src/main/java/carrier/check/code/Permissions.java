package carrier.check.code;

import carrier.diagnostic.Span;
import carrier.library.Effect;
import carrier.program.TestBlock;
import org.jspecify.annotations.Nullable;

/** Says which code may make which calls. */
final class Permissions {
    private final Context context;
    private final Procedure.Kind kind;

    Permissions(Context context) {
        this.context = context;
        this.kind = context.procedure.kind();
    }

    /** Reports a call that this code may not make. */
    void check(Callee callee, Span span) {
        Effect effect =
                callee instanceof Callee.Provided provided ? provided.builtin().effect() : null;
        String name = "`" + callee.name() + "`";
        if (kind == Procedure.Kind.DEFAULT
                && (callee instanceof Callee.Own || callee.readsEnvironment() || !callee.isPure())) {
            context.error(
                    "not-constant",
                    span,
                    "a constant cannot call " + name,
                    "a default, like a schedule's payload, is computed once, from literals and pure built-ins; compute this value where it is used");
        } else if (kind.isPure() && !callee.isPure()) {
            refuseImpure(name, effect, span);
        } else if (effect == Effect.TEST && !context.procedure.isTestCode()) {
            context.error(
                    "test-only",
                    span,
                    name + " belongs in a `test`, or in the folder `" + TestBlock.FOLDER + "`",
                    "move this code there");
        } else if (effect == Effect.ASSUME && kind != Procedure.Kind.MIDDLEWARE) {
            context.error(
                    "misplaced",
                    span,
                    name + " belongs in a `middleware`",
                    "move it to one, and name that after `use`");
        } else if (effect == Effect.RAW_REQUEST && !kind.isHandler()) {
            context.error(
                    "misplaced",
                    span,
                    name + " is there only in a handler or a `middleware`",
                    "read it there, and pass the value on");
        } else if (effect == Effect.RESPONSE && kind == Procedure.Kind.RECEIVER) {
            context.error(
                    "misplaced",
                    span,
                    name + " has no response to change in the handler of a stream",
                    "answer a message with `emit` or `fail`, and set the stream's own headers in a `middleware`");
        }
    }

    private void refuseImpure(String name, @Nullable Effect effect, Span span) {
        String what =
                " cannot call " + name + ", which " + (effect == null ? "is an action" : "uses " + effect.subject());
        if (kind == Procedure.Kind.SETTING) {
            context.error("impure", span, "a setting" + what, "a setting is computed from `env` and pure functions");
        } else if (kind == Procedure.Kind.DUE) {
            context.error(
                    "impure",
                    span,
                    "the time of a deadline" + what,
                    "work it out from the fields, as in `self.created_at + duration.of(days: 3)`");
        } else if (kind != Procedure.Kind.FILTER) {
            context.error(
                    "impure",
                    span,
                    "a `fn`" + what,
                    "declare `" + context.procedure.name() + "` as an `action`, or pass the value in");
        } else if (effect != Effect.CALLER && effect != Effect.CLOCK) {
            context.error(
                    "impure",
                    span,
                    "the `where` of a stream" + what,
                    "it runs for each subscriber and each event; load what it needs once, in a `middleware`");
        }
    }
}
