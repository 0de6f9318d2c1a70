package carrier.postgres;

import carrier.diagnostic.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The user that PostgreSQL's programs run as. That is Carrier's own, unless it is root, whom PostgreSQL refuses. */
final class Account {
    private static final Account OWN = new Account(List.of(), ".");

    /** Another user cannot pass through root's private folders, but can use one that was opened for it. */
    private static final List<String> HAND_OVER_FOLDER =
            List.of("/bin/sh", "-c", "exec 9<. && cd / && exec \"$@\"", "sh");

    private final List<String> prefix;
    private final String workingFolder;

    private Account(List<String> prefix, String workingFolder) {
        this.prefix = prefix;
        this.workingFolder = workingFolder;
    }

    /** The account that is to work in this folder. Root gives a folder of its own to {@code nobody}, and takes no one else's. */
    static Account claim(Path folder) throws IOException {
        FileTrees.setMode(folder, "rwx------");
        if (Platform.userId() != Platform.ROOT) {
            return OWN;
        }
        if (FileTrees.owner(folder) == Platform.ROOT) {
            Commands.run(List.of("chown", "-R", "nobody:", folder.toString()));
        }
        return new Account(join(HAND_OVER_FOLDER, switchToOwner(folder)), "/proc/self/fd/9");
    }

    /** The command line that runs a program as this account. */
    List<String> command(List<String> program) {
        return join(prefix, program);
    }

    /** The name by which such a program reaches the folder that it was started in. */
    String workingFolder() {
        return workingFolder;
    }

    /** Both ways replace themselves with the program, so signals reach it. Alpine's setpriv cannot switch users. */
    private static List<String> switchToOwner(Path folder) throws IOException {
        int user = FileTrees.owner(folder);
        int group = (int) Files.getAttribute(folder, "unix:gid");
        List<String> setpriv = List.of("setpriv", "--reuid=" + user, "--regid=" + group, "--clear-groups");
        if (Commands.succeeds(join(setpriv, List.of("true")))) {
            return setpriv;
        }
        if (Commands.find("busybox").isPresent()) {
            String name = Files.getOwner(folder).getName();
            return List.of("busybox", "su", "-s", "/bin/sh", "-c", "exec \"$0\" \"$@\"", "--", name);
        }
        throw new Refusal("PostgreSQL does not run as root, and Carrier could not switch to another user with setpriv."
                + " Run Carrier as a plain user, or set DATABASE_URL.");
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
