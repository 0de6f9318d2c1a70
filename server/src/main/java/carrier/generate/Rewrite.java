package carrier.generate;

import carrier.diagnostic.Refusal;
import carrier.diagnostic.Source;
import carrier.project.FileNames;
import carrier.project.Project;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.UUID;

/** Replaces a source file in one step, so that a crash, a full disk or a running server meets the old text or the new. */
final class Rewrite {
    private static final String BOM = "\uFEFF";

    private Rewrite() {}

    /**
     * Writes through any link, and keeps the file's byte-order mark, owner and permissions.
     *
     * @throws Refusal if the file does not hold the old text, or cannot be written
     */
    static void apply(Project project, Source old, Source changed) {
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
                    throw changedMeanwhile(old.path());
                }
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new Refusal(old.path() + " cannot be rewritten (" + FileNames.reason(e) + "); it is as it was.", e);
        }
    }

    static Refusal changedMeanwhile(String what) {
        return new Refusal(
                what + " changed while the answer was awaited, so it is not written; run `carrier generate` again.");
    }
}
