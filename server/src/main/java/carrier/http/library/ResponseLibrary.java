package carrier.http.library;

import carrier.endpoint.HeaderNames;
import carrier.endpoint.Reply;
import carrier.eval.Arguments;
import carrier.eval.Body;
import carrier.http.request.PercentEncoding;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.types.Scalar;
import carrier.value.Failure;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code response} namespace. One set of rules checks literals with the program, and other values as they come. */
public final class ResponseLibrary implements Library {
    /** What a handler's headers may take together. */
    public static final int HEADER_BYTES = 16 << 10;

    private static final Set<String> SERVER_HEADERS = Set.of(
            "connection",
            "content-encoding",
            "content-length",
            "date",
            "idempotent-replayed",
            "keep-alive",
            "te",
            "trailer",
            "transfer-encoding",
            "upgrade",
            "x-request-id");

    @Override
    public String namespace() {
        return "response";
    }

    @Override
    public String doc() {
        return "Changes the response of a request that succeeds. A problem is sent without these changes.";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                Builtin.of(Effect.RESPONSE, "status", "Sets the status, from 200 to 599.")
                        .takes("code", Scalar.INT)
                        .binds(ResponseLibrary::bindStatus),
                Builtin.of(
                                Effect.RESPONSE,
                                "header",
                                "Sets a header, in place of any of that name but `Set-Cookie`. "
                                        + "Text beyond ASCII is percent-encoded.")
                        .takes("name", Scalar.STRING)
                        .takes("value", Scalar.STRING)
                        .binds(ResponseLibrary::bindHeader),
                Redirects.builtin(),
                CookieCalls.writer());
    }

    private static Body bindStatus(CallSite site) {
        if (site.constant(0) instanceof Long code) {
            report(site, 0, "bad-status", statusFault(code));
        }
        return ResponseLibrary::setStatus;
    }

    private static Body bindHeader(CallSite site) {
        if (site.constant(0) instanceof String name) {
            report(site, 0, "bad-header", nameFault(name));
        }
        if (site.constant(1) instanceof String value) {
            report(site, 1, "bad-header", valueFault(value));
        }
        return ResponseLibrary::setHeader;
    }

    private static @Nullable Object setStatus(Arguments arguments) {
        refuse(statusFault(arguments.integer(0)));
        arguments.host().service(Reply.class).setStatus((int) arguments.integer(0));
        return null;
    }

    private static @Nullable Object setHeader(Arguments arguments) {
        String name = arguments.string(0);
        refuse(nameFault(name));
        refuse(valueFault(arguments.string(1)));
        set(arguments, name, PercentEncoding.encodeBeyondAscii(arguments.string(1)));
        return null;
    }

    /** Sets a header that is fit to send, if there is room for it. */
    static void set(Arguments arguments, String name, String value) {
        Reply reply = arguments.host().service(Reply.class);
        int others = reply.headers().stream()
                .mapToInt(header -> size(header.name(), header.value()))
                .sum();
        if (others + size(name, value) > HEADER_BYTES) {
            refuse("the headers would take more than " + HEADER_BYTES + " bytes");
        }
        reply.setHeader(name, value);
    }

    private static int size(String name, String value) {
        return name.length() + ": \r\n".length() + value.length();
    }

    private static @Nullable String statusFault(long code) {
        return code >= 200 && code <= 599 ? null : "a status must be between 200 and 599, not " + code;
    }

    private static @Nullable String nameFault(String name) {
        if (!HeaderNames.isValid(name)) {
            return "a header's name must be letters, digits and dashes, such as `Cache-Control`";
        }
        return SERVER_HEADERS.contains(name.toLowerCase(Locale.ROOT))
                ? "only the server sets the header `" + name + "`"
                : null;
    }

    private static @Nullable String valueFault(String value) {
        return value.chars().anyMatch(c -> c != '\t' && Character.isISOControl(c))
                ? "a header's value cannot hold a line break or another control character"
                : null;
    }

    static void report(CallSite site, int parameter, String code, @Nullable String fault) {
        if (fault != null) {
            site.error(parameter, code, fault, null);
        }
    }

    static void refuse(@Nullable String fault) {
        if (fault != null) {
            throw Failure.internal("The response cannot be sent: " + fault);
        }
    }
}
