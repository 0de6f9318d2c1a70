package carrier.auth;

import carrier.database.Identity;
import carrier.database.Work;
import carrier.endpoint.Endpoint;
import carrier.endpoint.Reply;
import carrier.eval.Host;
import carrier.program.Gate;
import carrier.program.Method;
import carrier.program.PathTemplate;
import carrier.program.Program;
import carrier.program.Protection;
import carrier.program.Provider;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.value.RecordValue;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The two endpoints of each {@code auth oidc}. */
public final class ProviderEndpoints {
    private static final int SEE_OTHER = 303;
    private static final RecordType ANSWER = RecordType.inline(Stream.of("state", "code", "error", "iss")
            .map(name -> Field.of(name, Scalar.STRING.optional()))
            .toList());

    private ProviderEndpoints() {}

    public static List<Endpoint> of(Program program) {
        return program.providers().stream()
                .flatMap(provider -> Stream.of(start(provider), callback(provider)))
                .toList();
    }

    private static Endpoint start(Provider provider) {
        String intent = Objects.requireNonNullElse(
                provider.intent(), "Sends the browser to " + provider.name() + ", to sign in there.");
        return endpoint(
                provider.path(),
                RecordType.EMPTY,
                SEE_OTHER,
                new Endpoint.Notes("signInWith" + provider.name(), null, intent, List.of(503)),
                (request, host) -> {
                    String url = signIn(provider, host).begin(Work.of(host));
                    host.service(Reply.class).setHeader("Location", url);
                    return null;
                });
    }

    private static Endpoint callback(Provider provider) {
        List<Integer> statuses =
                Stream.concat(provider.statuses().stream(), Stream.of(401, 503)).toList();
        String intent = "Where " + provider.name() + " sends the browser back to.";
        return endpoint(
                provider.callback(),
                ANSWER,
                204,
                new Endpoint.Notes("returnFrom" + provider.name(), null, intent, statuses),
                (request, host) -> {
                    RecordValue query = request.query();
                    ProviderSignIn.Return answer = new ProviderSignIn.Return(
                            (String) query.get(0), (String) query.get(1), (String) query.get(2), (String) query.get(3));
                    Identity identity = signIn(provider, host).end(Work.of(host), answer);
                    host.service(Reply.class).setHeader("Cache-Control", "no-store");
                    return provider.handler().call(host, AuthTypes.of(identity));
                });
    }

    private static ProviderSignIn signIn(Provider provider, Host host) {
        return host.service(Authentication.class).signInAt(provider.name());
    }

    private static Endpoint endpoint(
            PathTemplate path, RecordType query, int status, Endpoint.Notes notes, Endpoint.Handler handler) {
        return new Endpoint(
                Method.GET,
                path,
                Protection.PUBLIC,
                Gate.OPEN,
                null,
                new Endpoint.Inputs(RecordType.EMPTY, query, RecordType.EMPTY, null, false),
                Special.VOID,
                status,
                notes,
                handler);
    }
}
