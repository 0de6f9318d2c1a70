package carrier.postgres;

import java.io.IOException;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.postgresql.util.PSQLException;

/** Puts a failure to connect into words that name its cause and the way forward. */
final class ConnectionFault {
    private final List<Throwable> causes;
    private final String state;
    private final String reason;

    ConnectionFault(SQLException failure) {
        causes = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .toList();
        SQLException original = causes.stream()
                .filter(PSQLException.class::isInstance)
                .map(SQLException.class::cast)
                .findFirst()
                .orElse(failure);
        state = String.valueOf(original.getSQLState());
        reason = String.valueOf(original.getMessage())
                .replaceFirst("(?s)\\.?(\n.*)?$", "")
                .replaceFirst("^FATAL: ", "");
    }

    String describe(String hosts, String database, String user) {
        String server = "PostgreSQL at " + hosts;
        if (state.equals("28P01")) {
            return server + " refused the password of user \"" + user
                    + "\". Check the user and the password in DATABASE_URL.";
        }
        if (state.equals("3D000")) {
            return server + " has no database \"" + database + "\". Create it, or correct its name in DATABASE_URL.";
        }
        if (reason.contains("no password") || reason.contains("password is an empty")) {
            return server + " wants a password for user \"" + user + "\". Add it to DATABASE_URL.";
        }
        if (causedBy(UnknownHostException.class)) {
            return "The host name of " + server + " is not known. Check the host in DATABASE_URL.";
        }
        if (causedBy(SSLException.class) || reason.matches("(?i).*(\\bssl|certificate).*")) {
            return "A TLS connection to " + server + " could not be agreed (" + reason
                    + "). Check sslmode and sslrootcert in DATABASE_URL.";
        }
        if (causedBy(IOException.class)) {
            return server + " cannot be reached. Start it, or check the host and the port in DATABASE_URL.";
        }
        return server + " did not accept the connection (" + reason + "). Check the server and DATABASE_URL.";
    }

    private boolean causedBy(Class<? extends Throwable> kind) {
        return causes.stream().anyMatch(kind::isInstance);
    }
}
