package carrier.check.code;

import carrier.check.names.ArgumentMatch;
import carrier.check.names.RoleNames;
import carrier.check.typing.TypeParts;
import carrier.diagnostic.Span;
import carrier.eval.BuiltinCall;
import carrier.eval.Node;
import carrier.eval.RoutineCall;
import carrier.eval.Storage;
import carrier.library.Builtin;
import carrier.library.CoreFunctions;
import carrier.library.Parameter;
import carrier.program.Program;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.Special;
import carrier.types.Type;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks a call: that this code may make it, that its arguments fit, and what it means for the code round it. */
final class Calls {
    private final Context context;
    private final Expressions expressions;

    Calls(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    Typed call(Expression.Call call, @Nullable Callee resolved, @Nullable Type hint) {
        if (resolved == null) {
            call.arguments().forEach(argument -> expressions.skip(argument.value()));
            return Typed.UNKNOWN;
        }
        Callee callee = resolved instanceof Callee.Provided provided
                ? provided.spreadOver(call.arguments().size())
                : resolved;
        int errorsBefore = context.globals.diagnostics().errorCount();
        refuseIfForbidden(callee, call.callee().span());
        ArgumentMatch match = new ArgumentMatch(
                callee.name(), callee.parameterNames(), call.arguments(), context.globals.diagnostics());
        match.require(
                callee.parameters().stream()
                        .filter(parameter -> parameter.defaultValue() == null)
                        .map(Parameter::name)
                        .toList(),
                call.span());
        match.stray().forEach(expressions::skip);
        CheckedCall checked = new CheckedCall(context, expressions, callee, match.given(), call.span(), hint);
        Node node = Typed.UNKNOWN.node();
        if (context.globals.diagnostics().errorCount() == errorsBefore && isSound(checked, callee)) {
            node = callee instanceof Callee.Provided provided
                    ? builtin(provided, match, checked)
                    : own((Callee.Own) callee, checked);
        }
        if (checked.result() == Special.NEVER) {
            context.facts = context.facts.left();
        }
        return TypeParts.innermost(checked.result()) == Special.UNKNOWN
                ? Typed.UNKNOWN
                : new Typed(node, checked.result());
    }

    /** A built-in is bound only to types with no error anywhere inside them. */
    private boolean isSound(CheckedCall checked, Callee callee) {
        return !context.globals.diagnostics().hasErrors()
                || callee instanceof Callee.Own
                || (!checked.hasUnknownArgument()
                        && !isBroken(checked.result())
                        && IntStream.range(0, callee.parameters().size()).noneMatch(i -> isBroken(checked.type(i))));
    }

    private static boolean isBroken(Type type) {
        return TypeParts.any(type, part -> part == Special.UNKNOWN);
    }

    private Node own(Callee.Own callee, CheckedCall checked) {
        if (!callee.isPure()) {
            context.noteUse(new Use.Action(callee.procedure()), checked.span(), checked.origins());
        }
        List<Storage> parameters = callee.procedure().parameters().stream()
                .map(parameter -> Storage.of(parameter.type()))
                .toList();
        return new RoutineCall(callee.procedure().routine(), parameters, checked.arguments(), checked.span());
    }

    private Node builtin(Callee.Provided callee, ArgumentMatch match, CheckedCall checked) {
        Builtin builtin = callee.builtin();
        if (builtin.effect().usesDatabase()) {
            context.noteUse(
                    new Use.Primitive(callee.owner(), callee.ofModel(), builtin.name(), builtin.effect()),
                    checked.span(),
                    checked.origins());
        }
        if (readsEnvironment(callee)) {
            noteVariable(builtin, checked);
        }
        if (callee.owner().equals("auth") && match.get("roles") instanceof Expression.ArrayLiteral roles) {
            for (Expression role : roles.items()) {
                if (role instanceof Expression.Text text) {
                    RoleNames.check(
                            new Name(text.value(), text.span()),
                            context.globals.symbols(),
                            context.globals.diagnostics());
                }
            }
        }
        return new BuiltinCall(builtin.binder().apply(checked), checked.arguments(), checked.span());
    }

    private static boolean readsEnvironment(Callee callee) {
        return callee instanceof Callee.Provided provided
                && provided.owner().isEmpty()
                && provided.name().startsWith("env");
    }

    private void noteVariable(Builtin builtin, CheckedCall checked) {
        if (checked.constant(0) instanceof String name) {
            context.globals
                    .findings()
                    .variables
                    .put(
                            checked.span(),
                            new Program.Variable(
                                    name, builtin.equals(CoreFunctions.ENV_INT), !checked.isGiven(1), checked.span()));
        } else {
            checked.error(
                    0,
                    "not-constant",
                    "the name of a variable must be a plain string",
                    "write it out, so that a missing variable is found before the program serves");
        }
    }

    private void refuseIfForbidden(Callee callee, Span span) {
        Procedure.Kind kind = context.procedure.kind();
        if (kind == Procedure.Kind.DEFAULT
                && (callee instanceof Callee.Own || readsEnvironment(callee) || !callee.isPure())) {
            context.error(
                    "not-constant",
                    span,
                    "a constant cannot call `" + callee.name() + "`",
                    "a default, like a schedule's payload, is computed once, from literals and pure built-ins; compute this value where it is used");
        } else if (kind.isPure() && !callee.isPure()) {
            String what = callee instanceof Callee.Provided provided
                    ? "uses " + provided.builtin().effect().subject()
                    : "is an action";
            boolean setting = kind == Procedure.Kind.SETTING;
            String help = setting
                    ? "a setting is computed from `env` and pure functions"
                    : "declare `" + context.procedure.name() + "` as an `action`, or pass the value in";
            context.error(
                    "impure",
                    span,
                    (setting ? "a setting" : "a `fn`") + " cannot call `" + callee.name() + "`, which " + what,
                    help);
        }
    }
}
