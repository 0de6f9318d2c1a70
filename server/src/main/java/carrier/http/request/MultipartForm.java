package carrier.http.request;

import carrier.types.Field;
import carrier.value.Failure;
import carrier.value.FileLabels;
import carrier.value.FileValue;
import carrier.value.ProblemCode;
import carrier.value.Sha256;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.BufferUtil;
import org.jspecify.annotations.Nullable;

/** Takes a multipart form apart as it arrives. Files go to the spool, and parts that no field asks for are dropped. */
final class MultipartForm extends MultiPart.AbstractPartsListener {
    private static final int MOST_PARTS = 1_000;
    private static final int PART_HEAD_BYTES = 8 << 10;
    private static final Set<String> UNENCODED = Set.of("7bit", "8bit", "binary");

    private final SentForm form;
    private final Exchange exchange;
    private final int mostTextBytes;
    private final MultiPart.Parser parser;
    private final MessageDigest digest = Sha256.begin();
    private final ByteArrayOutputStream text = new ByteArrayOutputStream();

    private int parts;
    private long textBytes;
    private boolean complete;

    /** The parser swallows what its listener throws. */
    private @Nullable Failure failure;

    private @Nullable Field field;
    private @Nullable Spool spool;
    private long start;

    MultipartForm(SentForm form, Exchange exchange, String boundary, int mostTextBytes) {
        this.form = form;
        this.exchange = exchange;
        this.mostTextBytes = mostTextBytes;
        this.parser = new MultiPart.Parser(boundary, this);
        parser.setPartHeadersMaxLength(PART_HEAD_BYTES);
        parser.setMaxParts(MOST_PARTS + 1);
    }

    void take(ByteBuffer piece) {
        if (!complete && piece.hasRemaining()) {
            parse(Content.Chunk.from(piece, false));
        }
    }

    void finish() {
        if (!complete) {
            parse(Content.Chunk.EOF);
        }
        if (!complete) {
            throw malformed();
        }
    }

    private void parse(Content.Chunk chunk) {
        parser.parse(chunk);
        if (failure != null) {
            throw failure;
        }
    }

    private void step(Runnable action) {
        try {
            if (failure == null) {
                action.run();
            }
        } catch (RuntimeException | Error thrown) {
            failure = Failures.of(thrown);
        }
    }

    @Override
    public void onPartHeader(String name, String value) {
        try {
            super.onPartHeader(name, value);
        } catch (RuntimeException unreadable) {
            onFailure(unreadable);
        }
        if (name.equalsIgnoreCase("Content-Transfer-Encoding") && !UNENCODED.contains(value.toLowerCase(Locale.ROOT))) {
            failure = ProblemCode.BAD_REQUEST.failure(
                    "A part has a Content-Transfer-Encoding; send its bytes as they are");
        }
    }

    @Override
    public void onPartHeaders() {
        step(() -> {
            if (++parts > MOST_PARTS) {
                throw ProblemCode.TOO_LARGE.failure("The form has more than 1,000 parts");
            }
            if (getName() == null) {
                throw ProblemCode.BAD_REQUEST.failure("A part of the form has no name in its Content-Disposition");
            }
            field = form.field(getName());
            spool = field != null && SentForm.takesFiles(field) && getFileName() != null ? exchange.spool() : null;
            start = spool == null ? 0 : spool.size();
            text.reset();
        });
    }

    @Override
    public void onPartContent(Content.Chunk chunk) {
        step(() -> {
            ByteBuffer piece = chunk.getByteBuffer().slice();
            if (spool != null) {
                digest.update(piece.slice());
                spool.append(piece);
            } else if (field != null && SentForm.takesFiles(field)) {
                if (piece.hasRemaining()) {
                    form.refuse(field, FormReader.NOT_A_FILE);
                }
            } else if (field != null) {
                textBytes += piece.remaining();
                if (textBytes > mostTextBytes) {
                    throw ProblemCode.TOO_LARGE.failure(
                            "The form's fields, its files aside, are larger than " + mostTextBytes + " bytes");
                }
                text.writeBytes(BufferUtil.toArray(piece));
            }
        });
    }

    @Override
    public void onPart(@Nullable String name, @Nullable String fileName, HttpFields headers) {
        step(() -> {
            String type = headers.get(HttpHeader.CONTENT_TYPE);
            if (field != null && spool != null && fileName != null) {
                addFile(field, spool, fileName, type);
            } else if (field != null) {
                addText(field, type == null ? null : FileLabels.charset(type));
            }
        });
    }

    /** A browser sends a file input that was left empty as a part with no name and no bytes, and a quote as `%22`. */
    private void addFile(Field to, Spool from, String fileName, @Nullable String type) {
        long size = from.size() - start;
        String sha256 = HexFormat.of().formatHex(digest.digest());
        if (size > 0 || !fileName.isEmpty()) {
            String name = FileLabels.name(fileName.replace("%22", "\""));
            form.add(to, new FileValue(name, FileLabels.contentType(type), size, sha256, from.since(start)));
        }
    }

    private void addText(Field to, @Nullable String charset) {
        String value;
        try {
            value = StrictText.decode(
                    text.toByteArray(), charset == null ? StandardCharsets.UTF_8 : Charset.forName(charset));
        } catch (IllegalArgumentException unknownCharset) {
            value = null;
        }
        if (value == null) {
            form.refuse(to, "must be text in UTF-8, or in the charset that its part names");
        } else {
            form.add(to, value);
        }
    }

    @Override
    public void onComplete() {
        complete = true;
    }

    @Override
    public void onFailure(Throwable cause) {
        if (failure == null) {
            failure = malformed().withReason(cause.getClass().getSimpleName());
        }
    }

    private static Failure malformed() {
        return ProblemCode.BAD_REQUEST.failure(
                "The multipart form is cut off, lacks its boundary, or has a part whose headers are malformed or past 8 KiB");
    }
}
