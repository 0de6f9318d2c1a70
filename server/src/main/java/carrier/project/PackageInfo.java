package carrier.project;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@code [package]} table of {@code carrier.toml}. */
public record PackageInfo(@Nullable String name, @Nullable String version) {
    public static final PackageInfo NONE = new PackageInfo(null, null);

    private static final int LONGEST_SLUG = 100;

    /** The name, or else the folder's, in the letters that every file system, shell and locale takes. */
    String slug(String folderName) {
        String words = unaccented(Objects.requireNonNullElse(name, folderName))
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        String slug = words.substring(0, Math.min(words.length(), LONGEST_SLUG)).replaceAll("^-|-$", "");
        return slug.isEmpty() ? "service" : slug;
    }

    static String unaccented(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    }
}
