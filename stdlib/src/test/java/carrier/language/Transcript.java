package carrier.language;

import static carrier.types.TypeVariable.T;

import carrier.check.Checker;
import carrier.database.Identity;
import carrier.database.Services;
import carrier.database.Work;
import carrier.deployment.Standard;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Renderer;
import carrier.diagnostic.Source;
import carrier.eval.Environment;
import carrier.json.JsonWriter;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.program.Program;
import carrier.program.Route;
import carrier.types.FunctionType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.value.Failure;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a program gives: its diagnostics, and then, if it has no errors, what its GET routes under {@code /run} show, with no
 * database. {@code show.value(x)} shows a value and its type; {@code show.failure(_ => x)} shows how {@code x} fails. A
 * program with no service is given one. The time is 2026-01-31T09:30Z, and the variables are GREETING and ANSWER.
 */
final class Transcript implements Library {
    private static final Services SERVICES = Services.EMPTY
            .with(Clock.class, Clock.fixed(Instant.parse("2026-01-31T09:30:00Z"), ZoneOffset.UTC))
            .with(Environment.class, Map.of("GREETING", "grüezi", "ANSWER", "42")::get);

    private final StringBuilder text = new StringBuilder();

    private Transcript() {}

    static String of(String name, String source) {
        return of(name, source, Duration.ofMinutes(5));
    }

    static String of(String name, String source, Duration timeout) {
        Transcript transcript = new Transcript();

        List<Source> sources = new ArrayList<>(List.of(new Source(name, source)));
        if (!source.contains("service ")) {
            sources.add(new Source("service.carrier", "service Case {}"));
        }
        Diagnostics diagnostics = new Diagnostics();
        Program program = new Checker(Standard.vocabulary().with(transcript)).check(sources, diagnostics);
        if (!diagnostics.all().isEmpty()) {
            transcript.text.append(Renderer.render(diagnostics.all())).append('\n');
        }
        if (program != null) {
            program.routes().stream()
                    .filter(route -> route.path().toString().startsWith("/run"))
                    .forEach(route -> transcript.run(route, timeout));
        }
        return transcript.text.toString();
    }

    private void run(Route route, Duration timeout) {
        text.append(text.isEmpty() ? "" : "\n")
                .append("# ")
                .append(route.path())
                .append('\n');
        try (Work work = new Work(null, SERVICES, Identity.ANONYMOUS, "case", timeout)) {
            Object result = route.handler().call(work);
            if (route.result() != Special.VOID) {
                text.append("returns ").append(json(route.result(), result)).append('\n');
            }
        } catch (Failure failure) {
            text.append(describe(failure)).append('\n');
            failure.stack().stream()
                    .limit(4)
                    .forEach(place -> text.append("  in ").append(place).append('\n'));
        }
    }

    @Override
    public String namespace() {
        return "show";
    }

    @Override
    public String doc() {
        return "Writes to the transcript.";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                Builtin.of(Effect.LOG, "value", "Shows a value.")
                        .takes("value", T)
                        .binds(site ->
                                arguments -> line(site, json(site.type(0), arguments.get(0)) + " : " + site.type(0))),
                Builtin.of(Effect.LOG, "failure", "Shows a failure.")
                        .takes("code", FunctionType.of(Scalar.INT, T))
                        .binds(site -> arguments -> {
                            try {
                                arguments.callback(0).apply(0L);
                            } catch (Failure failure) {
                                return line(site, describe(failure));
                            }
                            return line(site, "does not fail");
                        }));
    }

    private Object line(CallSite site, String outcome) {
        String code = site.span().text().replaceAll("\\s*\\R\\s*", " ").replaceAll("^show\\.\\w+\\((_ => )?|\\)$", "");
        text.append(code).append("  →  ").append(outcome).append('\n');
        return null;
    }

    private static String json(Type type, Object value) {
        return value == null
                ? "null"
                : value.equals(List.of()) ? "[]" : JsonWriter.of(type).text(value);
    }

    private static String describe(Failure failure) {
        return "fails " + failure.status() + " " + failure.code() + ": "
                + (failure.reason() != null ? failure.reason() : failure.message())
                + failure.errors().stream()
                        .map(error -> " [" + error.field() + " " + error.message() + "]")
                        .collect(Collectors.joining());
    }
}
