package carrier.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs Jazzer on each target in turn, in a JVM of its own. {@code ./fuzz} starts it. */
public final class Campaign {
    private static final Path FOLDER = Path.of("target", "fuzz");
    private static final int LONGEST_INPUT = 8 << 10;
    private static final int MOST_SEEDS = 800;
    private static final int COMMON_WORDS = 300;
    private static final Pattern WORD = Pattern.compile("@?[A-Za-z_][\\w.-]{1,30}");
    private static final Pattern EXECUTIONS = Pattern.compile("stat::number_of_executed_units: *(\\d+)");
    private static final Pattern FINDING = Pattern.compile("== Java Exception: .*|ERROR: libFuzzer: .*");

    private Campaign() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> names = new ArrayList<>(List.of(arguments));
        String seconds = !names.isEmpty() && names.get(0).matches("[1-9]\\d*") ? names.remove(0) : "60";
        if (!Targets.ALL.keySet().containsAll(names)) {
            System.err.println(
                    "Usage: ./fuzz [SECONDS] [TARGET...]\nTargets: " + String.join(" ", Targets.ALL.keySet()));
            System.exit(2);
        }
        boolean clean = true;
        for (String name : names.isEmpty() ? Targets.ALL.keySet() : names) {
            clean &= fuzz(name, seconds);
        }
        System.exit(clean ? 0 : 1);
    }

    private static boolean fuzz(String name, String seconds) throws IOException, InterruptedException {
        Path folder = FOLDER.resolve(name);
        Path corpus = Files.createDirectories(folder.resolve("corpus"));
        Path log = folder.resolve("log");
        FuzzTarget target = Targets.ALL.get(name).get();
        List<String> seeds = seeds(target, MOST_SEEDS);
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), seeds.get(i).getBytes(UTF_8));
        }
        Path dictionary = Files.write(folder.resolve("dictionary"), dictionary(target, seeds));
        int status = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Duser.timezone=UTC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + Targets.class.getName(),
                        "--target_args=" + name,
                        "--instrumentation_includes=carrier.**:org.eclipse.jetty.http.MultiPart**:org.postgresql.core.Parser",
                        "--custom_hook_includes=carrier.**",
                        "--reproducer_path=" + folder,
                        "--keep_going=10",
                        "-artifact_prefix=" + folder + "/",
                        "-dict=" + dictionary,
                        "-max_len=" + LONGEST_INPUT,
                        "-max_total_time=" + seconds,
                        "-timeout=20",
                        "-print_final_stats=1",
                        corpus.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        String output = new String(Files.readAllBytes(log), UTF_8);
        long executions = EXECUTIONS
                .matcher(output)
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)))
                .max()
                .orElse(0);
        List<String> findings =
                FINDING.matcher(output).results().map(MatchResult::group).toList();
        boolean clean = status == 0 && findings.isEmpty();
        System.out.printf(
                Locale.ROOT,
                "%-13s %,11d executions  %s%n",
                name,
                executions,
                clean ? "no finding" : "FAILED: see " + log);
        findings.forEach(finding -> System.out.println("  " + finding));
        return clean;
    }

    /** At most so many of a target's seeds, the same ones each time. */
    static List<String> seeds(FuzzTarget target, int most) {
        List<String> seeds = target.seeds().distinct().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(seeds, new Random(0));
        return seeds.subList(0, Math.min(most, seeds.size()));
    }

    private static List<String> dictionary(FuzzTarget target, List<String> seeds) {
        Stream<String> common = seeds.stream()
                .flatMap(seed ->
                        WORD.matcher(seed).results().map(MatchResult::group).distinct())
                .collect(Collectors.groupingBy(word -> word, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(COMMON_WORDS)
                .map(Map.Entry::getKey);
        return Stream.concat(target.words().stream(), common)
                .map(word -> '"' + HexFormat.of().withPrefix("\\x").formatHex(word.getBytes(UTF_8)) + '"')
                .toList();
    }
}
