package carrier.http.request;

import carrier.deployment.ServerSettings;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.FileLabels;
import carrier.value.FileValue;
import carrier.value.ProblemCode;
import carrier.value.RecordValue;
import carrier.value.ScalarParser;
import carrier.value.Validator;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpHeader;
import org.jspecify.annotations.Nullable;

/** Reads a URL-encoded or multipart form into a record, or throws a 422 with every bad field. */
public final class FormReader {
    static final String NOT_A_FILE = "must be a file: a part with a filename, in a multipart/form-data body";

    private static final String URL_ENCODED = "application/x-www-form-urlencoded";
    private static final String MULTIPART = "multipart/form-data";

    private static final Pattern BOUNDARY =
            Pattern.compile("(?i);\\s*boundary=(?:\"([ -!#-~]{1,200})\"|([!#-:<-~]{1,200}))");

    /** A handler gets a second more for each this many bytes of files, to store them in. */
    private static final long STORED_PER_SECOND = 10_000_000;

    private final RecordType type;
    private final List<Validator> validators;
    private final RequestBody limits;
    private final int mostTextBytes;

    public FormReader(RecordType type, int maxBytes, ServerSettings settings) {
        this.type = type;
        this.validators = type.fields().stream().map(Validator::of).toList();
        this.limits = new RequestBody(maxBytes, settings.timeout());
        this.mostTextBytes = type.fields().stream().anyMatch(SentForm::takesFiles)
                ? Math.min(maxBytes, settings.maxBodyBytes())
                : maxBytes;
    }

    /** How much of a body may be in the heap. A limit that was raised for files does not let as much text in. */
    int mostTextBytes() {
        return mostTextBytes;
    }

    SentForm receive(Exchange exchange, OpenRequest view) {
        SentForm form = new SentForm(type);
        String declared = Objects.requireNonNullElse(exchange.header(HttpHeader.CONTENT_TYPE), "");
        String mediaType = declared.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
        if (mediaType.equals(MULTIPART)) {
            multipart(form, exchange, view, declared);
        } else if (mediaType.equals(URL_ENCODED)) {
            urlEncoded(form, view.body(), charset(declared));
        } else if (exchange.request().getLength() > 0 || view.body().length > 0) {
            throw unsupported("The body must be a form: send it as " + MULTIPART + " or " + URL_ENCODED);
        }
        return form;
    }

    static Failure unsupported(String message) {
        return new Failure(415, "unsupported_media_type", message);
    }

    private void multipart(SentForm form, Exchange exchange, OpenRequest view, String declared) {
        String boundary = boundary(declared);
        MultipartForm parts = new MultipartForm(form, exchange, boundary, mostTextBytes);
        if (exchange.header(HttpHeader.CONTENT_ENCODING) != null || !view.passOn()) {
            parts.take(ByteBuffer.wrap(view.body()));
        } else {
            Duration before = exchange.elapsed();
            long bytes = limits.stream(exchange, parts::take);
            exchange.excuse(exchange.elapsed().minus(before).plusSeconds(bytes / STORED_PER_SECOND));
        }
        parts.finish();
    }

    private static String boundary(String declared) {
        Matcher boundary = BOUNDARY.matcher(declared);
        if (!boundary.find()) {
            throw ProblemCode.BAD_REQUEST.failure(
                    "The Content-Type names no boundary; leave the header to the client that builds the form");
        }
        return Objects.requireNonNullElse(boundary.group(1), boundary.group(2));
    }

    private static Charset charset(String declared) {
        String name = FileLabels.charset(declared);
        if (name != null && !Charset.isSupported(name)) {
            throw unsupported(RequestBody.UNKNOWN_CHARSET);
        }
        return name == null ? StandardCharsets.UTF_8 : Charset.forName(name);
    }

    private static void urlEncoded(SentForm form, byte[] body, Charset charset) {
        // One character for each byte, so that escaped and raw bytes are decoded together.
        StringTokenizer pairs = new StringTokenizer(new String(body, StandardCharsets.ISO_8859_1), "&");
        while (pairs.hasMoreTokens()) {
            String[] pair = pairs.nextToken().split("=", 2);
            String name = decode(pair[0], charset);
            Field field = name == null ? null : form.field(name);
            if (field != null && pair.length == 2) {
                String text = decode(pair[1], charset);
                if (text == null) {
                    form.refuse(field, PercentEncoding.MALFORMED);
                } else {
                    form.add(field, text);
                }
            }
        }
    }

    private static @Nullable String decode(String encoded, Charset charset) {
        byte[] bytes = PercentEncoding.unescaped(encoded.replace('+', ' ').getBytes(StandardCharsets.ISO_8859_1));
        return bytes == null ? null : StrictText.decode(bytes, charset);
    }

    public RecordValue read(SentForm form) {
        List<FieldError> errors = new ArrayList<>();
        @Nullable Object[] values = new Object[validators.size()];
        for (int i = 0; i < values.length; i++) {
            Field field = type.fields().get(i);
            try {
                values[i] = value(field, form.of(field));
                errors.addAll(validators.get(i).errors(values[i]));
            } catch (ScalarParser.Invalid invalid) {
                errors.add(new FieldError(field.name(), invalid.getMessage()));
            }
        }
        if (!errors.isEmpty()) {
            throw Failure.invalid(ProblemCode.VALIDATION_FAILED, errors);
        }
        return new RecordValue(values);
    }

    private static @Nullable Object value(Field field, List<Object> sent) {
        if (SentForm.takesFiles(field)) {
            return ParameterReader.value(field, sent, (unused, one) -> {
                if (one instanceof FileValue) {
                    return one;
                }
                throw new ScalarParser.Invalid(NOT_A_FILE);
            });
        }
        return field.type().required().bare() == Scalar.BOOL
                ? checkbox(field, sent)
                : ParameterReader.value(field, sent, (plain, one) -> ScalarParser.parse(plain, (String) one));
    }

    /** A browser sends `on` for a ticked box and nothing for another, so pages put a hidden `false` before it. */
    private static @Nullable Object checkbox(Field field, List<Object> sent) {
        if (sent.isEmpty()) {
            return field.isRequired() ? false : RecordValue.omitted(field);
        }
        List<Object> given = sent.size() == 2 && sent.get(0).equals("false") ? sent.subList(1, 2) : sent;
        return ParameterReader.value(
                field, given, (plain, one) -> one.equals("on") ? true : ScalarParser.parse(plain, (String) one));
    }
}
