package carrier.mail;

import carrier.jobs.OwnJob;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.jspecify.annotations.Nullable;

/** Says why a mail did not go. A server's own words may repeat the address, the text or the login, so only its codes are kept. */
final class SmtpFaults {
    private static final Pattern CODES =
            Pattern.compile("(?s)([245]\\d\\d)(?:[ -]([245]\\.\\d{1,3}\\.\\d{1,3})\\b)?.*");

    private static final Pattern BAD_GREETING = Pattern.compile("(?s)Got bad greeting .*?, response: ([45]\\d\\d.*)");

    /** The server wants a login or TLS first, which is a fault of the settings and not of this mail. */
    private static final int LOGIN_NEEDED = 530;

    private SmtpFaults() {}

    static Failure timeout() {
        return passing("The mail server did not answer in time");
    }

    static Failure of(MessagingException thrown) {
        List<Throwable> chain = Stream.<Throwable>iterate(thrown, Objects::nonNull, Throwable::getCause)
                .toList();
        for (Throwable link : chain) {
            if (link instanceof SMTPAddressFailedException refused) {
                return refusal("the recipient", refused.getReturnCode(), refused);
            } else if (link instanceof SMTPSendFailedException refused) {
                boolean sender = refused.getCommand().startsWith("MAIL");
                return refusal(sender ? "the sender of MAIL_FROM" : "the message", refused.getReturnCode(), refused);
            } else if (link instanceof AuthenticationFailedException) {
                return passing("The mail server refused the login of SMTP_URL" + codes(link.getMessage()));
            } else if (link instanceof SSLException) {
                return passing(
                        chain.stream().anyMatch(GeneralSecurityException.class::isInstance)
                                ? "The mail server's certificate is not trusted, or is for another host"
                                : "No TLS connection could be made; smtps:// is for a port that starts with TLS, and smtp:// for any other");
            } else if (link instanceof UnknownHostException) {
                return passing("The host of SMTP_URL is not known");
            } else if (link instanceof ConnectException || link instanceof NoRouteToHostException) {
                return passing("The mail server cannot be reached");
            } else if (link instanceof SocketTimeoutException) {
                return timeout();
            }
        }
        Matcher greeting = BAD_GREETING.matcher(String.valueOf(thrown.getMessage()));
        if (greeting.matches()) {
            return passing("The mail server refused the connection" + codes(greeting.group(1)));
        }
        return passing(
                String.valueOf(thrown.getMessage()).startsWith("STARTTLS is required")
                        ? "The mail server does not offer STARTTLS, so the login of SMTP_URL was not sent"
                        : "The mail server broke off, or did not answer in SMTP");
    }

    private static Failure refusal(String what, int code, Throwable reply) {
        if (code < 0) {
            return passing("The mail server broke off");
        }
        Failure failure = passing("The mail server refused " + what + codes(reply.getMessage()));
        return code >= 500 && code != LOGIN_NEEDED ? OwnJob.forGood(failure) : failure;
    }

    private static String codes(@Nullable String reply) {
        Matcher codes = CODES.matcher(String.valueOf(reply));
        return !codes.matches()
                ? ""
                : " (" + codes.group(1) + (codes.group(2) == null ? "" : " " + codes.group(2)) + ")";
    }

    private static Failure passing(String message) {
        return ProblemCode.UPSTREAM_FAILED.failure(message);
    }
}
