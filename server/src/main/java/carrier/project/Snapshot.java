package carrier.project;

import carrier.deployment.Scripts;
import carrier.deployment.Storage;
import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Refusal;
import carrier.diagnostic.Renderer;
import carrier.diagnostic.Source;
import carrier.program.Program;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A project's files at one moment. Two snapshots are equal unless a file was saved, added or removed between them. */
public final class Snapshot {
    private final Project project;
    private final List<ProjectFile> sources;
    private final List<ProjectFile> sql;
    private final List<ProjectFile> migrations;
    private final @Nullable ProjectFile config;
    private final @Nullable ProjectFile dotEnv;

    Snapshot(
            Project project,
            List<ProjectFile> sources,
            List<ProjectFile> sql,
            List<ProjectFile> migrations,
            @Nullable ProjectFile config,
            @Nullable ProjectFile dotEnv) {
        this.project = project;
        this.sources = sources;
        this.sql = sql;
        this.migrations = migrations;
        this.config = config;
        this.dotEnv = dotEnv;
    }

    /**
     * What checking a project found.
     *
     * @param program none if a diagnostic is an error
     */
    public record Checked(@Nullable Program program, Scripts scripts, PackageInfo info, List<Diagnostic> diagnostics) {
        /** This with what a later check found, which takes the program away if it is an error. */
        private Checked with(List<Diagnostic> more) {
            Diagnostics all = new Diagnostics();
            Stream.concat(diagnostics.stream(), more.stream()).forEach(all::add);
            return new Checked(all.hasErrors() ? null : program, scripts, info, all.all());
        }

        /** This with the errors in the program's SQL, which are looked for on a scratch database. */
        public Checked rehearsed() {
            return program == null ? this : with(new Storage(program, scripts).rehearse());
        }

        /**
         * The program, for a command that goes on to run it.
         *
         * @throws Refusal whose message is the diagnostics, if there are errors
         */
        public Program require(Consumer<String> warnings) {
            if (program == null) {
                throw new Refusal(Renderer.render(diagnostics));
            }
            if (!diagnostics.isEmpty()) {
                warnings.accept(Renderer.render(diagnostics));
            }
            return program;
        }
    }

    /**
     * Reads {@code carrier.toml} and gives the sources to the checker.
     *
     * @throws Refusal if there are no sources
     */
    public Checked check(BiFunction<List<Source>, Diagnostics, @Nullable Program> checker) {
        requireSources();
        Diagnostics diagnostics = new Diagnostics();
        PackageInfo info = config == null ? PackageInfo.NONE : ConfigFile.read(config.text(), diagnostics);
        Program program = checkSources(checker, diagnostics);
        Scripts scripts = new Scripts(decode(sql, diagnostics), decode(migrations, diagnostics));
        return new Checked(diagnostics.hasErrors() ? null : program, scripts, info, diagnostics.all());
    }

    /**
     * The sources at or under a path, or all if none is there. One that is not readable UTF-8 is reported instead.
     *
     * @throws Refusal if there are no sources
     */
    public List<Source> sourcesAt(Path place, Diagnostics diagnostics) {
        requireSources();
        String prefix = FileNames.show(place) + "/";
        List<ProjectFile> named = sources.stream()
                .filter(file -> (FileNames.show(project.root()) + "/" + file.path() + "/").startsWith(prefix))
                .toList();
        List<Source> readable = new ArrayList<>();
        for (ProjectFile file : named.isEmpty() ? sources : named) {
            Text text = file.text();
            if (text.fault() == null) {
                readable.add(text.source());
            } else {
                diagnostics.add(text.fault());
            }
        }
        return readable;
    }

    private void requireSources() {
        if (sources.isEmpty()) {
            throw new Refusal("There is no .carrier file in " + FileNames.show(project.sources())
                    + "; name a project's folder, or make a project with `carrier new NAME`.");
        }
    }

    /** This with the sources in {@code tests/}, as they are now. With no other source there is nothing to test. */
    public Snapshot withTests() {
        return sources.isEmpty()
                ? this
                : new Snapshot(
                        project,
                        Stream.concat(sources.stream(), project.readTests().stream())
                                .toList(),
                        sql,
                        migrations,
                        config,
                        dotEnv);
    }

    /** This with an editor's texts, by their paths from the root, in place of the saved sources or beside them. */
    public Snapshot withEdits(Map<String, String> texts) {
        Map<String, ProjectFile> files = new TreeMap<>();
        sources.forEach(file -> files.put(file.path(), file));
        texts.forEach((path, text) -> files.put(
                path, new ProjectFile(path, StandardCharsets.UTF_8.encode(text), FileTime.fromMillis(0), null)));
        return new Snapshot(project, List.copyOf(files.values()), sql, migrations, config, dotEnv);
    }

    /** The sources, as far as they can be read. */
    public List<Source> sources() {
        return sources.stream().map(file -> file.text().source()).toList();
    }

    /**
     * The variables of {@code .env}.
     *
     * @throws Refusal if the file is malformed
     */
    public Map<String, String> dotEnv() {
        return dotEnv == null ? Map.of() : DotEnv.parse(dotEnv.text());
    }

    /** The files that a deployed service needs, which are all but {@code .env}. */
    List<ProjectFile> deployed() {
        return Stream.concat(Stream.of(sources, sql, migrations).flatMap(List::stream), Stream.ofNullable(config))
                .toList();
    }

    /** Whether a file of an earlier snapshot is gone here. */
    public boolean lostFileOf(Snapshot earlier) {
        return !paths(file -> true).containsAll(earlier.paths(file -> true));
    }

    /** Whether a file that had content in an earlier snapshot is empty here. */
    public boolean emptiedFileOf(Snapshot earlier) {
        return !Collections.disjoint(paths(ProjectFile::isEmpty), earlier.paths(file -> !file.isEmpty()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Snapshot that
                && sources.equals(that.sources)
                && sql.equals(that.sql)
                && migrations.equals(that.migrations)
                && Objects.equals(config, that.config)
                && Objects.equals(dotEnv, that.dotEnv);
    }

    @Override
    public int hashCode() {
        return Objects.hash(sources, sql, migrations, config, dotEnv);
    }

    /** What the checker says of a text that was guessed at, or of a program with a file missing, would mislead. */
    private @Nullable Program checkSources(
            BiFunction<List<Source>, Diagnostics, @Nullable Program> checker, Diagnostics diagnostics) {
        List<Text> texts = sources.stream().map(ProjectFile::text).toList();
        Set<String> guessed = new HashSet<>();
        for (Text text : texts) {
            if (text.fault() != null) {
                diagnostics.add(text.fault());
                guessed.add(text.source().path());
            }
        }
        if (sources.stream().anyMatch(file -> file.fault() != null)) {
            return null;
        }
        Diagnostics found = new Diagnostics();
        Program program = checker.apply(texts.stream().map(Text::source).toList(), found);
        found.all().stream()
                .filter(diagnostic ->
                        !guessed.contains(diagnostic.span().source().path()))
                .forEach(diagnostics::add);
        return program;
    }

    private static List<Source> decode(List<ProjectFile> files, Diagnostics diagnostics) {
        List<Text> texts = files.stream().map(ProjectFile::text).toList();
        texts.stream().map(Text::fault).filter(Objects::nonNull).forEach(diagnostics::add);
        return texts.stream().map(Text::source).toList();
    }

    private Set<String> paths(Predicate<ProjectFile> wanted) {
        return Stream.concat(Stream.of(sources, sql, migrations).flatMap(List::stream), Stream.ofNullable(dotEnv))
                .filter(wanted)
                .map(ProjectFile::path)
                .collect(Collectors.toSet());
    }
}
