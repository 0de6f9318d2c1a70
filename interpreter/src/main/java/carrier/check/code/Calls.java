package carrier.check.code;

import carrier.check.names.ArgumentMatch;
import carrier.check.names.Lookups;
import carrier.check.names.RoleNames;
import carrier.check.typing.FileRule;
import carrier.check.typing.TypeParts;
import carrier.diagnostic.Diagnostics;
import carrier.eval.BuiltinCall;
import carrier.eval.Node;
import carrier.eval.RoutineCall;
import carrier.eval.Storage;
import carrier.library.Builtin;
import carrier.library.CoreFunctions;
import carrier.library.Effect;
import carrier.library.Parameter;
import carrier.program.Program;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.Special;
import carrier.types.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
        new Permissions(context).check(callee, call.callee().span());
        ArgumentMatch match = new ArgumentMatch(
                callee.name(), callee.parameterNames(), call.arguments(), context.globals.diagnostics());
        match.require(
                callee.parameters().stream()
                        .filter(parameter -> parameter.defaultValue() == null)
                        .map(Parameter::name)
                        .toList(),
                call.span());
        if (context.globals.lookups() != Lookups.NONE) {
            context.globals.lookups().arguments(call, resolved.name(), resolved.parameters(), match.given());
        }
        match.stray().forEach(expressions::skip);
        CheckedCall checked = new CheckedCall(context, expressions, callee, match.given(), call.span(), hint);
        Node node = Typed.UNKNOWN.node();
        if (context.globals.diagnostics().errorCount() == errorsBefore && isSound(checked, callee)) {
            node = callee instanceof Callee.Provided provided
                    ? builtin(provided, match, checked)
                    : callee instanceof Callee.Maker maker
                            ? maker.node().apply(checked.items())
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
                || (callee instanceof Callee.Maker && !checked.hasUnknownArgument())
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
            context.noteChangeOfSelf(checked.span());
        }
        List<Storage> parameters = callee.procedure().parameters().stream()
                .map(parameter -> Storage.of(parameter.type()))
                .toList();
        return new RoutineCall(callee.procedure().routine(), parameters, checked.arguments(), checked.span());
    }

    private Node builtin(Callee.Provided callee, ArgumentMatch match, CheckedCall checked) {
        Builtin builtin = callee.builtin();
        Procedure move = callee.ofModel()
                ? context.globals
                        .protocols()
                        .getOrDefault(callee.owner(), Map.of())
                        .get(builtin.name())
                : null;
        if (move != null && match.isPositional("version")) {
            checked.error(
                    callee.parameters().size() - 1,
                    "bad-argument",
                    "`" + callee.name() + "` is given too many arguments",
                    "for the version that was read, write `version:`");
        }
        if (move != null) {
            context.noteUse(new Use.Action(move), checked.span(), checked.origins());
            context.noteChangeOfSelf(checked.span());
        } else if (builtin.effect().usesDatabase()) {
            context.noteUse(
                    new Use.Primitive(callee.owner(), callee.ofModel(), builtin.name(), builtin.effect()),
                    checked.span(),
                    checked.origins());
        }
        if (builtin.effect() == Effect.ASSUME) {
            context.globals
                    .findings()
                    .assumptions
                    .put(checked.span(), new Program.Assumption(context.procedure.name(), checked.span()));
        }
        refuseFiles(callee, checked);
        if (callee.readsEnvironment()) {
            noteVariable(builtin, checked);
        }
        if (Set.of("auth", "test").contains(callee.owner())
                && match.get("roles") instanceof Expression.ArrayLiteral roles) {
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

    private void refuseFiles(Callee.Provided callee, CheckedCall checked) {
        Diagnostics diagnostics = context.globals.diagnostics();
        if (callee.owner().equals("cache")) {
            Type entry = callee.name().equals("cache.set") ? checked.type(1) : checked.result();
            FileRule.refuse(entry, "an entry of the cache", FileRule.STORE, checked.span(), diagnostics);
        } else if (callee.owner().equals("json") || callee.builtin().effect() == Effect.NETWORK) {
            String place = "what `" + callee.name() + "` reads";
            FileRule.refuse(checked.result(), place, FileRule.DESCRIBE, checked.span(), diagnostics);
        }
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
}
