package carrier.http.library;

import carrier.http.request.RequestView;
import carrier.http.request.StrictText;
import carrier.library.Builtin;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.types.Scalar;
import carrier.value.ProblemCode;
import java.util.List;
import java.util.function.Function;

/** The {@code request} namespace. */
public final class RequestLibrary implements Library {
    @Override
    public String namespace() {
        return "request";
    }

    @Override
    public String doc() {
        return "The request as it arrived, in a handler or a middleware. See [Middleware](middleware.md#the-request).";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(CookieCalls.reader());
    }

    @Override
    public List<Builtin> values() {
        return List.of(
                value("method", "The method, such as `POST`.", RequestView::method),
                value("path", "The path, still percent-encoded and without the query.", RequestView::path),
                value(
                        "ip",
                        "The caller's address; with `trust_proxy`, the last of `X-Forwarded-For`.",
                        RequestView::ip),
                value("body_text", "The exact bytes of the body; 400 unless they are UTF-8.", RequestLibrary::text));
    }

    private static Builtin value(String name, String doc, Function<RequestView, String> read) {
        return Builtin.of(Effect.RAW_REQUEST, name, doc)
                .gives(Scalar.STRING)
                .runs(arguments -> read.apply(RequestView.of(arguments.host())));
    }

    /** Repairing the text would let two bodies share a signature. */
    private static String text(RequestView view) {
        String text = StrictText.utf8(view.body());
        if (text == null || text.indexOf('\0') >= 0) {
            throw ProblemCode.BAD_REQUEST.failure("The body must be UTF-8 text with no NUL");
        }
        return text;
    }
}
