package carrier.cli;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Span;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Writes diagnostics for tools, as one line of JSON. */
final class DiagnosticsJson {
    private DiagnosticsJson() {}

    static byte[] render(List<Diagnostic> diagnostics) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = new JsonFactory().createGenerator(bytes)) {
            json.writeStartObject();
            json.writeArrayFieldStart("diagnostics");
            for (Diagnostic diagnostic : diagnostics) {
                write(json, diagnostic);
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void write(JsonGenerator json, Diagnostic diagnostic) throws IOException {
        Span span = diagnostic.span();
        json.writeStartObject();
        json.writeStringField("severity", diagnostic.severity().word());
        json.writeStringField("code", diagnostic.code());
        json.writeStringField("message", diagnostic.message());
        json.writeStringField("file", span.source().path());
        json.writeNumberField("line", span.line());
        json.writeNumberField("column", span.column());
        json.writeNumberField("end_line", span.source().line(span.end()));
        json.writeNumberField("end_column", span.source().column(span.end()));
        json.writeStringField("help", diagnostic.help());
        json.writeEndObject();
    }
}
