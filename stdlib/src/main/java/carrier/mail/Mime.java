package carrier.mail;

import carrier.value.Failure;
import carrier.value.FileLabels;
import carrier.value.FileValue;
import jakarta.activation.DataHandler;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.internet.MimePart;
import jakarta.mail.internet.MimeUtility;
import jakarta.mail.util.ByteArrayDataSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Base64;
import java.util.Objects;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes a mail in the form that travels. Bodies are 7-bit text in short lines, which every server passes unchanged. */
final class Mime {
    private static final String CHARSET = "UTF-8";
    private static final Pattern LINE_BREAK = Pattern.compile("\r\n|[\r\n]");

    /** Words that folding keeps as they are, and that no reader takes for an encoded word. */
    private static final Pattern PLAIN_WORD = Pattern.compile("(?!.*=\\?)[!-~]{1,68}");

    /** With its 12 marks and the header's name, a word of this many bytes in Base64 fits the 76 columns of RFC 2047. */
    private static final int WORD_BYTES = 39;

    private static final int SECTION_CHARACTERS = 30;

    private Mime() {}

    /** The message, in a session that has these properties and knows whether its addresses need SMTPUTF8. */
    static MimeMessage of(Mail mail, Mailbox from, Properties properties) throws MessagingException {
        Mailbox to = Objects.requireNonNull(Mailbox.parse(mail.to()));
        properties.setProperty("mail.mime.allowutf8", String.valueOf(from.needsUtf8() || to.needsUtf8()));
        // Without it, the library looks this machine's name up for a Message-ID that is then replaced.
        properties.setProperty("mail.from", "carrier@localhost");
        MimeMessage message = new MimeMessage(Session.getInstance(properties));
        message.setHeader(
                "Date",
                DateTimeFormatter.RFC_1123_DATE_TIME
                        .format(mail.date().atOffset(ZoneOffset.UTC))
                        .replace("GMT", "+0000"));
        message.setHeader("From", header(from));
        message.setHeader("To", header(to));
        message.setHeader("Subject", text(mail.subject()));
        if (mail.attachments().isEmpty()) {
            write(message, mail);
        } else {
            MimeMultipart mixed = new MimeMultipart("mixed", write(new MimeBodyPart(), mail));
            for (FileValue file : mail.attachments()) {
                mixed.addBodyPart(attachment(file));
            }
            message.setContent(mixed);
        }
        message.saveChanges();
        message.setHeader("Message-ID", mail.messageId());
        return message;
    }

    /** The message as a file. */
    static byte[] bytes(Mail mail, Mailbox from) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try {
            of(mail, from, new Properties()).writeTo(file);
        } catch (MessagingException | IOException unexpected) {
            throw Failure.internal(
                    "A mail could not be written: " + unexpected.getClass().getName());
        }
        return file.toByteArray();
    }

    private static <P extends MimePart> P write(P part, Mail mail) throws MessagingException {
        if (mail.html() == null) {
            return fill(part, mail.text(), "plain");
        }
        part.setContent(new MimeMultipart(
                "alternative",
                fill(new MimeBodyPart(), mail.text(), "plain"),
                fill(new MimeBodyPart(), mail.html(), "html")));
        return part;
    }

    /** Base64 keeps a text's line ends. MIME forbids it for the types that hold other parts, so those go as plain bytes. */
    private static MimeBodyPart attachment(FileValue file) throws MessagingException {
        String type = file.contentType().matches("(?:multipart|message)/.*") ? FileLabels.BINARY : file.contentType();
        MimeBodyPart part = new MimeBodyPart();
        part.setDataHandler(new DataHandler(new ByteArrayDataSource(file.bytes(), FileLabels.BINARY)));
        part.setHeader("Content-Type", type);
        part.setHeader("Content-Transfer-Encoding", "base64");
        part.setHeader("Content-Disposition", "attachment" + fileName(file.name()));
        return part;
    }

    /** As RFC 2231 has it, in sections: the library would leave a long encoded name on one line. */
    private static String fileName(String name) {
        if (name.matches("[\\w .()+,-]{1,60}")) {
            return ";\r\n filename=\"" + name + '"';
        }
        StringBuilder sections = new StringBuilder();
        int[] points = name.codePoints().toArray();
        for (int at = 0; at < points.length; at += SECTION_CHARACTERS) {
            String section = new String(points, at, Math.min(SECTION_CHARACTERS, points.length - at));
            sections.append(";\r\n filename*" + at / SECTION_CHARACTERS + "*=" + (at == 0 ? "UTF-8''" : ""))
                    .append(URLEncoder.encode(section, StandardCharsets.UTF_8)
                            .replace("+", "%20")
                            .replace("*", "%2A"));
        }
        return sections.toString();
    }

    private static <P extends MimePart> P fill(P part, String body, String subtype) throws MessagingException {
        part.setText(LINE_BREAK.matcher(body).replaceAll("\r\n"), CHARSET, subtype);
        part.setHeader("Content-Transfer-Encoding", "quoted-printable");
        return part;
    }

    private static String header(Mailbox mailbox) {
        String name = mailbox.name();
        if (name == null) {
            return mailbox.address();
        }
        String phrase = isPlain(name) ? '"' + name.replaceAll("[\"\\\\]", "\\\\$0") + '"' : encoded(name);
        return phrase + (phrase.length() > WORD_BYTES ? "\r\n <" : " <") + mailbox.address() + ">";
    }

    /** The library leaves all ASCII as it is, which changes text that looks encoded and cannot fold a long word. */
    private static String text(String text) {
        return isPlain(text) ? MimeUtility.fold("Subject: ".length(), text) : encoded(text);
    }

    private static boolean isPlain(String text) {
        return Stream.of(text.split(" ", -1)).allMatch(PLAIN_WORD.asMatchPredicate());
    }

    private static String encoded(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        StringJoiner words = new StringJoiner("\r\n ");
        for (int start = 0, end; start < bytes.length; start = end) {
            end = Math.min(start + WORD_BYTES, bytes.length);
            // A word holds whole characters, and a byte that starts with the bits 10 continues one.
            while (end < bytes.length && (bytes[end] & 0xC0) == 0x80) {
                end--;
            }
            words.add("=?UTF-8?B?" + Base64.getEncoder().encodeToString(Arrays.copyOfRange(bytes, start, end)) + "?=");
        }
        return words.toString();
    }
}
