package carrier.mail;

import static carrier.types.Scalar.STRING;

import carrier.database.Work;
import carrier.eval.Arguments;
import carrier.library.Builtin;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.types.FileType;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.FileValue;
import carrier.value.ProblemCode;
import carrier.value.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code mail} namespace. */
public final class MailLibrary implements Library {
    private static final int LONGEST_SUBJECT = 1_000;
    private static final int MOST_ATTACHMENTS = 100;

    /** In Base64 that is 14 MB, which the usual mail servers take. */
    private static final int ATTACHED_BYTES = 10 << 20;

    private static final String CONTROLS = "must not hold a line break or another control character";

    @Override
    public String namespace() {
        return "mail";
    }

    @Override
    public String doc() {
        return "See [Mail](mail.md).";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(Builtin.of(
                        Effect.WRITE,
                        "send",
                        "Queues a mail to one address as part of the open transaction. It goes out after the commit, with retries.")
                .takes("to", STRING)
                .takes("subject", STRING)
                .takes("text", STRING)
                .takes("html", STRING.optional(), null)
                .takes("attachments", FileType.FILE.array(), List.of())
                .runs(MailLibrary::send));
    }

    private static @Nullable Object send(Arguments arguments) {
        String to = arguments.string(0);
        String subject = arguments.string(1);
        String text = arguments.string(2);
        String html = arguments.optional(3, String.class);
        List<FieldError> errors = new ArrayList<>();
        if (Mailbox.parse(to) == null) {
            errors.add(new FieldError("to", Mailbox.hasControls(to) ? CONTROLS : "must be one e-mail address"));
        }
        if (Mailbox.hasControls(subject)) {
            errors.add(new FieldError("subject", CONTROLS));
        } else if (subject.codePointCount(0, subject.length()) > LONGEST_SUBJECT) {
            errors.add(new FieldError("subject", "must be at most " + LONGEST_SUBJECT + " characters"));
        }
        checkBody("text", text, errors);
        checkBody("html", html, errors);
        List<FileValue> attachments = arguments.list(4).stream()
                .map(file -> Values.as(FileValue.class, file))
                .toList();
        if (attachments.size() > MOST_ATTACHMENTS
                || attachments.stream().mapToLong(FileValue::size).sum() > ATTACHED_BYTES) {
            errors.add(new FieldError(
                    "attachments", "must be at most 100 files and 10 MiB together; send a link to larger ones"));
        }
        if (!errors.isEmpty()) {
            throw Failure.invalid(ProblemCode.VALIDATION_FAILED, errors);
        }
        arguments.host().service(Outbox.class).add(Work.of(arguments.host()), to, subject, text, html, attachments);
        return null;
    }

    private static void checkBody(String field, @Nullable String body, List<FieldError> errors) {
        if (body != null && body.indexOf('\0') >= 0) {
            errors.add(new FieldError(field, "must not hold the character U+0000"));
        }
    }
}
