package carrier.postgres;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** What a server says of itself in {@code postmaster.pid}: its process, and its port once it accepts connections. */
record PidFile(long pid, OptionalInt readyPort) {
    private static final int PORT_LINE = 3;
    private static final int STATUS_LINE = 7;

    /** Gives nothing for a file that is absent, or that a crash has left garbled. */
    static Optional<PidFile> read(Path file) throws IOException {
        try {
            List<String> lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
            if (lines.isEmpty()) {
                return Optional.empty();
            }
            boolean ready = lines.size() > STATUS_LINE && lines.get(STATUS_LINE).startsWith("ready");
            return Optional.of(new PidFile(
                    Long.parseLong(lines.get(0)),
                    ready ? OptionalInt.of(Integer.parseInt(lines.get(PORT_LINE))) : OptionalInt.empty()));
        } catch (NoSuchFileException | NumberFormatException e) {
            return Optional.empty();
        }
    }
}
