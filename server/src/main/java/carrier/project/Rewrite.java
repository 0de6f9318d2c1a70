package carrier.project;

import carrier.diagnostic.Refusal;
import carrier.diagnostic.Source;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.Supplier;

/** Replaces a source file in one step, so that a crash, a full disk or a running server meets the old text or the new. */
public final class Rewrite {
    private static final String BOM = "\uFEFF";

    private Rewrite() {}

    /**
     * Writes through any link, and keeps the file's byte-order mark, owner and permissions.
     *
     * @param outdated what to throw if the file does not hold the old text
     * @throws Refusal if the file has changed, or cannot be written
     */
    public static void apply(Project project, Source old, Source changed, Supplier<Refusal> outdated) {
        try {
            Path file = FileNames.parse(FileNames.show(project.root()) + "/" + old.path())
                    .toRealPath();
            if (!Files.isWritable(file)) {
                throw new AccessDeniedException(old.path());
            }
            String mark = new String(Files.readAllBytes(file), StandardCharsets.UTF_8).startsWith(BOM) ? BOM : "";
            // The dot hides it from the search for sources.
            Path draft = file.resolveSibling(".carrier-" + UUID.randomUUID() + ".tmp");
            try {
                Files.copy(file, draft, StandardCopyOption.COPY_ATTRIBUTES);
                Files.writeString(
                        draft, mark + changed.text(), StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.SYNC);
                if (!Arrays.equals(Files.readAllBytes(file), (mark + old.text()).getBytes(StandardCharsets.UTF_8))) {
                    throw outdated.get();
                }
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new Refusal(old.path() + " cannot be rewritten (" + FileNames.reason(e) + "); it is as it was.", e);
        }
    }
}
