package carrier.testcalls;

import carrier.auth.TestUsers;
import carrier.database.Work;
import carrier.eval.Arguments;
import carrier.eval.Body;
import carrier.json.JsonReader;
import carrier.json.JsonWriter;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.library.Parameter;
import carrier.program.Method;
import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.TypeVariable;
import carrier.value.Failure;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The {@code test} namespace. Its host is a {@link Work} that has the service {@link Harness}. */
public final class TestLibrary implements Library {
    private static final RecordType MAIL = RecordType.builtIn(
            "test.Mail",
            "A message that has gone out.",
            List.of(
                    Field.of("to", Scalar.STRING),
                    Field.of("subject", Scalar.STRING),
                    Field.of("text", Scalar.STRING),
                    Field.of("html", Scalar.STRING.optional()),
                    Field.of("attachments", FileType.FILE.array()).withDefault(List::of)));

    private static final int FIRST_STATUS = 200;
    private static final int LAST_STATUS = 599;

    @Override
    public String namespace() {
        return "test";
    }

    @Override
    public String doc() {
        return "Drives the service from a `test` block, or from an action in `tests/`.";
    }

    @Override
    public List<RecordType> types() {
        return List.of(RequestCalls.RESPONSE, MAIL);
    }

    @Override
    public List<Builtin> builtins() {
        List<Builtin> all = new ArrayList<>(List.of(user()));
        Arrays.stream(Method.values()).map(RequestCalls::of).forEach(all::add);
        all.addAll(surroundings());
        return all;
    }

    private static Builtin user() {
        return Builtin.of(Effect.TEST, "user", "A verified user, to pass as `user:`.")
                .takes("roles", Scalar.STRING.array(), List.of())
                .takes("tenant_id", Scalar.STRING.optional(), null)
                .takes("email", Scalar.STRING.optional(), null)
                .takes("id", Scalar.UUID.optional(), null)
                .takes("claims", new MapType(Scalar.JSON), Map.of())
                .takes("auth", Scalar.STRING.optional(), null)
                .gives(TestUsers.TYPE)
                .runs(arguments -> harness(arguments)
                        .user(
                                Work.of(arguments.host()),
                                new TestUsers.Wish(
                                        arguments.list(0).stream()
                                                .map(Values::string)
                                                .toList(),
                                        arguments.optional(1, String.class),
                                        arguments.optional(2, String.class),
                                        arguments.optional(3, UUID.class),
                                        arguments.map(4),
                                        arguments.optional(5, String.class))));
    }

    private static List<Builtin> surroundings() {
        return List.of(
                Builtin.of(Effect.TEST, "run_jobs", "Runs the jobs and schedules that are due, and what they enqueue.")
                        .runs(arguments -> {
                            harness(arguments).runJobs(committed(arguments));
                            return null;
                        }),
                Builtin.of(Effect.TEST, "advance", "Moves the service's clock forward.")
                        .takes("duration", Scalar.DURATION)
                        .runs(arguments -> {
                            harness(arguments).advance(arguments.get(0, Duration.class));
                            return null;
                        }),
                Builtin.of(Effect.TEST, "mail", "The mail that `test.run_jobs` has sent, oldest first.")
                        .gives(MAIL.array())
                        .runs(arguments -> harness(arguments).mail().stream()
                                .map(mail -> new RecordValue(
                                        mail.to(), mail.subject(), mail.text(), mail.html(), mail.attachments()))
                                .toList()),
                Builtin.of(Effect.TEST, "events", "The events of this name in any tenant, oldest first.")
                        .takes(Parameter.eventName("name", TypeVariable.T))
                        .gives(TypeVariable.T.array())
                        .binds(TestLibrary::events),
                Builtin.of(Effect.TEST, "stub", "Answers a client's `call`, such as `\"GET /rates\"`, from here on.")
                        .takes(Parameter.clientName("client"))
                        .takes("call", Scalar.STRING)
                        .takes("body", TypeVariable.T, null)
                        .takes("status", Scalar.INT, 200L)
                        .takes("text", Scalar.STRING, "")
                        .binds(TestLibrary::stub));
    }

    private static Body events(CallSite site) {
        JsonReader reader = JsonReader.stored(site.type(0));
        return arguments -> harness(arguments).events(Work.of(arguments.host()), arguments.string(0)).stream()
                .map(reader::read)
                .toList();
    }

    private static Body stub(CallSite site) {
        if (site.constant(1) instanceof String call && !Stub.isCall(call)) {
            site.error(1, "bad-value", "this is not a call", "write " + Stub.FORM);
        }
        if (site.isGiven(2) && site.isGiven(4)) {
            site.error(4, "bad-value", "a stub answers with `body` or with `text`", "remove one of them");
        }
        JsonWriter writer = site.isGiven(2) ? JsonWriter.stored(site.type(2)) : null;
        return arguments -> {
            String call = arguments.string(1);
            long status = arguments.integer(3);
            if (!Stub.isCall(call)) {
                throw Failure.internal("A stub's call is " + Stub.FORM + ", not `" + call + "`");
            }
            if (status < FIRST_STATUS || status > LAST_STATUS) {
                throw Failure.internal(
                        "A stub's status is between " + FIRST_STATUS + " and " + LAST_STATUS + ", not " + status);
            }
            byte[] body = writer == null
                    ? arguments.string(4).getBytes(StandardCharsets.UTF_8)
                    : writer.bytes(arguments.get(2));
            harness(arguments).stub(new Stub(arguments.string(0), call, (int) status, body));
            return null;
        };
    }

    static Harness harness(Arguments arguments) {
        return arguments.host().service(Harness.class);
    }

    /** The service would not see what an open transaction has written, and could wait for its locks. */
    static Work committed(Arguments arguments) {
        Work work = Work.of(arguments.host());
        if (work.inTransaction()) {
            throw Failure.internal("A test cannot send requests or run jobs inside a `transaction`")
                    .uncatchable();
        }
        return work;
    }
}
