package carrier.postgres;

import carrier.diagnostic.Refusal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folders that hold PostgreSQL's programs, in order of preference. The programs in the jar come after them all. */
record Installations(List<Path> folders) {
    private static final int OLDEST_MAJOR = 15;
    private static final Pattern VERSION = Pattern.compile("\\(PostgreSQL\\) (\\d+)");

    static Installations ofThisMachine() {
        return new Installations(Stream.of(
                        Commands.searchPath().stream(),
                        versionsIn("/usr/lib/postgresql", "", "bin"),
                        versionsIn("/usr", "pgsql-", "bin"),
                        versionsIn("/usr/libexec", "postgresql", ""),
                        versionsIn("/opt/homebrew/opt", "postgresql@", "bin"),
                        versionsIn("/usr/local/opt", "postgresql@", "bin"))
                .flatMap(folders -> folders)
                .filter(folder ->
                        Stream.of("postgres", "initdb").map(folder::resolve).allMatch(Files::isExecutable))
                .toList());
    }

    /** The programs to create new data with. */
    Path preferred(Account account) throws IOException {
        return first(major -> true, account)
                .orElseThrow(() -> new Refusal("PostgreSQL is not installed, and this jar holds none that runs on this"
                        + " machine. Install PostgreSQL " + OLDEST_MAJOR + " or later, or set DATABASE_URL."));
    }

    /** The programs of the major version that made the folder's data, which no other can open. */
    Path find(String wanted, DataFolder folder, Account account) throws IOException {
        return first(major -> wanted.equals(String.valueOf(major)), account)
                .orElseThrow(() -> new Refusal("The data in " + folder.path() + " was made by PostgreSQL " + wanted
                        + ", which is not on this machine. Install that version, or move the folder away to start with an"
                        + " empty database."));
    }

    private Optional<Path> first(IntPredicate major, Account account) throws IOException {
        Optional<Path> installed =
                folders.stream().filter(folder -> runs(folder, major, account)).findFirst();
        return installed.isPresent()
                ? installed
                : BundledPrograms.unpack().filter(folder -> runs(folder, major, account));
    }

    /** Asking as the server's account also passes over programs that only root can reach. */
    private static boolean runs(Path folder, IntPredicate wanted, Account account) {
        try {
            List<String> ask =
                    account.command(List.of(folder.resolve("postgres").toString(), "--version"));
            Matcher version = VERSION.matcher(Commands.run(ask));
            int major = version.find() ? Integer.parseInt(version.group(1)) : 0;
            return major >= OLDEST_MAJOR && wanted.test(major);
        } catch (IOException e) {
            return false;
        }
    }

    /** The program folders of a packager that keeps each version in {@code parent/<prefix><major>}, newest first. */
    private static Stream<Path> versionsIn(String parent, String prefix, String programs) {
        return Arrays.stream(Objects.requireNonNullElse(new File(parent).list(), new String[0]))
                .filter(name -> name.matches(prefix + "\\d\\d"))
                .sorted(Comparator.reverseOrder())
                .map(name -> Path.of(parent, name, programs));
    }
}
