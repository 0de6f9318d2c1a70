package carrier.project;

import carrier.diagnostic.Refusal;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes a new project from the templates in the jar. */
public final class Scaffold {
    /** Where each template goes. Their own names have no leading dot, because build tools leave such files out. */
    private static final Map<String, String> FILES = Map.ofEntries(
            Map.entry("carrier.toml", Project.CONFIG),
            Map.entry("env", Project.DOT_ENV),
            Map.entry("gitignore", ".gitignore"),
            Map.entry("README.md", "README.md"),
            Map.entry("AGENTS.md", "AGENTS.md"),
            Map.entry("Dockerfile", "Dockerfile"),
            Map.entry("dockerignore", ".dockerignore"),
            Map.entry("compose.yaml", "compose.yaml"),
            Map.entry("main.carrier", "src/main.carrier"),
            Map.entry("accounts.carrier", "src/accounts.carrier"),
            Map.entry("products.carrier", "src/products.carrier"),
            Map.entry("test.carrier", "tests/service.carrier"));

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");
    private static final Pattern WORD = Pattern.compile("[A-Za-z][A-Za-z0-9]*");
    private static final int SECRET_BYTES = 32;

    private Scaffold() {}

    /**
     * Fills a new or empty folder with a project that is named after it.
     *
     * @throws Refusal if something is there already, or the folder cannot be written to
     */
    public static void create(Path folder) {
        try {
            requireVacant(folder);
            Map<String, String> values = placeholders(FileNames.nameOf(folder));
            Files.createDirectories(folder.resolve("src"));
            Files.createDirectories(folder.resolve(Project.TESTS));
            createPrivate(folder.resolve(Project.DOT_ENV));
            for (Map.Entry<String, String> file : FILES.entrySet()) {
                Files.writeString(folder.resolve(file.getValue()), fill(file.getKey(), values));
            }
        } catch (IOException e) {
            throw new Refusal(
                    "Carrier cannot create " + FileNames.show(folder) + " (" + FileNames.reason(e)
                            + "); choose a place that you can write to.",
                    e);
        }
    }

    private static void requireVacant(Path folder) throws IOException {
        boolean taken = Files.exists(folder);
        if (Files.isDirectory(folder)) {
            try (Stream<Path> entries = Files.list(folder)) {
                taken = entries.findAny().isPresent();
            }
        }
        if (taken) {
            throw new Refusal(
                    FileNames.show(folder) + " already exists and is not an empty folder; choose another name.");
        }
    }

    private static void createPrivate(Path file) throws IOException {
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
    }

    private static Map<String, String> placeholders(String folderName) {
        String name = folderName.replaceAll("\\p{Cc}", " ");
        String escaped = new String(JsonStringEncoder.getInstance().quoteAsString(name));
        byte[] secret = new byte[SECRET_BYTES];
        new SecureRandom().nextBytes(secret);
        return Map.of(
                "name",
                name,
                "slug",
                PackageInfo.NONE.slug(name),
                "toml_name",
                escaped,
                "carrier_name",
                escaped.replace("$", "\\$"),
                "service",
                serviceName(name),
                "secret",
                HexFormat.of().formatHex(secret));
    }

    /** The suffix keeps it apart from keywords and the templates' own names, and is all of it in other scripts. */
    private static String serviceName(String name) {
        return WORD.matcher(PackageInfo.unaccented(name))
                .results()
                .map(word -> word.group().substring(0, 1).toUpperCase(Locale.ROOT)
                        + word.group().substring(1))
                .collect(Collectors.joining("", "", "Service"));
    }

    private static String fill(String template, Map<String, String> values) throws IOException {
        try (InputStream stream = Objects.requireNonNull(Scaffold.class.getResourceAsStream("template/" + template))) {
            return PLACEHOLDER
                    .matcher(new String(stream.readAllBytes(), StandardCharsets.UTF_8))
                    .replaceAll(found -> Matcher.quoteReplacement(values.get(found.group(1))));
        }
    }
}
