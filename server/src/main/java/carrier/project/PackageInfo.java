package carrier.project;

import org.jspecify.annotations.Nullable;

/** The {@code [package]} table of {@code carrier.toml}. */
public record PackageInfo(@Nullable String name, @Nullable String version) {
    public static final PackageInfo NONE = new PackageInfo(null, null);
}
