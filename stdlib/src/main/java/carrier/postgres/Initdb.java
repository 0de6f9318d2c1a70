package carrier.postgres;

import carrier.diagnostic.Refusal;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Creates a folder's cluster. It is built aside and moved into place whole, so an interrupted attempt blocks nothing. */
final class Initdb {
    private static final String STAGING_PREFIX = "unfinished-";
    private static final int PASSWORD_BYTES = 24;
    private static final SecureRandom RANDOM = new SecureRandom();

    private Initdb() {}

    static void run(DataFolder folder, Installations installations) throws IOException {
        try (DirectoryStream<Path> abandoned = Files.newDirectoryStream(folder.path(), STAGING_PREFIX + "*")) {
            abandoned.forEach(FileTrees::discard);
        }
        // The name is new each time, because the initdb of a killed Carrier may still be writing to its own.
        Path staging = Files.createTempDirectory(folder.path(), STAGING_PREFIX);
        try {
            writePassword(folder.passwordFile());
            Files.copy(folder.passwordFile(), staging.resolve("password"));
            initialize(staging, folder.isScratch(), installations);
            if (!folder.isScratch()) {
                FileTrees.flush(folder.passwordFile());
            }
            Files.move(staging.resolve("cluster"), folder.cluster(), StandardCopyOption.ATOMIC_MOVE);
            if (!folder.isScratch()) {
                FileTrees.flush(folder.path());
            }
        } finally {
            FileTrees.discard(staging);
        }
    }

    private static void writePassword(Path file) throws IOException {
        byte[] secret = new byte[PASSWORD_BYTES];
        RANDOM.nextBytes(secret);
        Files.writeString(file, HexFormat.of().formatHex(secret) + "\n");
        FileTrees.setMode(file, "rw-------");
    }

    private static void initialize(Path staging, boolean scratch, Installations installations) throws IOException {
        Account account = Account.claim(staging);
        List<String> command = new ArrayList<>(List.of(
                installations.preferred(account).resolve("initdb").toString(),
                "--pgdata=" + account.workingFolder() + "/cluster",
                "--pwfile=" + account.workingFolder() + "/password",
                "--username=" + DataFolder.SUPERUSER,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                // Text sorts by code point on every machine, and letter case is known beyond ASCII.
                "--locale=C",
                "--lc-ctype=" + (Platform.isMac() ? "en_US.UTF-8" : "C.UTF-8")));
        if (scratch) {
            command.add("--no-sync");
        }
        try {
            Commands.run(Commands.builder(account.command(command)).directory(staging.toFile()));
        } catch (IOException e) {
            throw new Refusal(
                    "The embedded database could not be created (" + e.getMessage()
                            + "). Put that right, or set DATABASE_URL.",
                    e);
        }
    }
}
