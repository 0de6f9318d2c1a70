package carrier.http.request;

import carrier.deployment.ServerSettings;
import carrier.value.Failure;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A request that is still open. Its body is received when it is first asked for, and only once. */
public final class OpenRequest implements RequestView {
    private final Exchange exchange;
    private final ServerSettings settings;
    private byte @Nullable [] body;
    private @Nullable Failure refusal;
    private @Nullable SentForm form;

    public OpenRequest(Exchange exchange, ServerSettings settings) {
        this.exchange = exchange;
        this.settings = settings;
    }

    @Override
    public String method() {
        return exchange.method();
    }

    @Override
    public String path() {
        return exchange.path();
    }

    @Override
    public String ip() {
        return exchange.address(settings.trustProxy());
    }

    public SentForm form(FormReader reader) {
        if (form == null) {
            form = reader.receive(exchange, this);
        }
        return form;
    }

    /** Leaves the body to a reader that does not keep it, unless it was asked for already. */
    boolean passOn() {
        if (body != null || refusal != null) {
            return false;
        }
        refusal = FormReader.unsupported("This route reads its body as text, so the form must be URL-encoded");
        return true;
    }

    /** A program may catch the failure and ask again. What is left of the body must not then pass for all of it. */
    @Override
    public byte[] body() {
        if (refusal != null) {
            throw new Failure(refusal.status(), refusal.code(), refusal.message());
        }
        if (body == null) {
            try {
                body = new RequestBody(
                                Objects.requireNonNullElse(exchange.bodyLimit(), settings.maxBodyBytes()),
                                settings.timeout())
                        .read(exchange);
            } catch (Failure failure) {
                refusal = failure;
                throw failure;
            }
        }
        return body;
    }
}
