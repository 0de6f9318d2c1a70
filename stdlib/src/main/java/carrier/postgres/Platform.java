package carrier.postgres;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The machine and the user that Carrier runs on and as. */
final class Platform {
    static final int ROOT = 0;

    private static final String SYSTEM = System.getProperty("os.name");

    private Platform() {}

    static boolean isWindows() {
        return SYSTEM.startsWith("Windows");
    }

    static boolean isMac() {
        return SYSTEM.startsWith("Mac");
    }

    /** The platform as the archives of PostgreSQL's programs name it. */
    static String name() {
        if (isMac()) {
            // This archive holds universal programs, which are native on Apple silicon too.
            return "darwin-x86_64";
        }
        String processor =
                System.getProperty("os.arch").replace("amd64", "x86_64").replace("aarch64", "arm_64");
        return "linux-" + processor + (Files.exists(Path.of("/etc/alpine-release")) ? "-alpine_linux" : "");
    }

    /** Java 17's {@code UnixSystem} would report a user who has no name as root. */
    static int userId() throws IOException {
        Path self = Path.of("/proc/self");
        return Files.exists(self) ? FileTrees.owner(self) : Integer.parseInt(Commands.run(List.of("id", "-u")));
    }
}
