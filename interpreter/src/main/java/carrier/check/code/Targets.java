package carrier.check.code;

import carrier.diagnostic.Suggestions;
import carrier.syntax.Declaration;
import carrier.syntax.Name;
import carrier.types.EnumType;
import carrier.types.RecordType;
import carrier.types.Variant;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks up the jobs, events and clients that code and declarations name, and reports those that are not there. */
public final class Targets {
    private Targets() {}

    /** The job's procedure, whose one parameter is its payload. */
    public static @Nullable Procedure job(Name name, Globals globals) {
        globals.lookups().declaration(name, Declaration.Job.class);
        Set<String> jobs = globals.symbols().jobs();
        if (!jobs.contains(name.text())) {
            String help = globals.symbols().find(name.text()) instanceof Declaration.Function
                    ? "it is a function; call it from a `job`"
                    : Objects.requireNonNullElse(
                            Suggestions.didYouMean(name.text(), jobs),
                            "declare it with `job " + name.text() + "(payload: Json) { … }`");
            globals.diagnostics().error("unknown-job", name.span(), "there is no job `" + name.text() + "`", help);
        }
        return globals.jobs().get(name.text());
    }

    public static @Nullable RecordType event(Name name, Globals globals) {
        Declaration declaration = globals.symbols().use(name, Declaration.Event.class);
        if (declaration instanceof Declaration.Event) {
            return (RecordType) globals.types().of(declaration);
        }
        if (!(declaration instanceof Declaration.Broken)) {
            String guess = Suggestions.didYouMean(name.text(), globals.symbols().names(Declaration.Event.class));
            globals.diagnostics()
                    .error(
                            "unknown-event",
                            name.span(),
                            "there is no event `" + name.text() + "`",
                            guess != null ? guess : "declare it with `event " + name.text() + " { … }`");
        }
        return null;
    }

    public static boolean isClient(Name name, Globals globals) {
        globals.lookups().declaration(name, Declaration.Client.class);
        Declaration declaration = globals.symbols().find(name.text());
        if (!(declaration instanceof Declaration.Client || declaration instanceof Declaration.Broken)) {
            String guess = Suggestions.didYouMean(name.text(), globals.symbols().names(Declaration.Client.class));
            globals.diagnostics()
                    .error(
                            "unknown-client",
                            name.span(),
                            "there is no client `" + name.text() + "`",
                            guess != null ? guess : "declare it with `client " + name.text() + " { … }`");
        }
        return declaration instanceof Declaration.Client;
    }

    public static @Nullable Variant state(Name name, EnumType states, Globals globals) {
        globals.lookups().variant(name.text(), name.span(), states);
        Variant state = states.variant(name.text());
        if (state == null) {
            globals.diagnostics()
                    .error(
                            "unknown-state",
                            name.span(),
                            "`" + states + "` has no state `" + name.text() + "`",
                            Suggestions.help(name.text(), states.variantNames(), "its states are"));
        }
        return state;
    }
}
