package carrier.bench.harness;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Asks a service's JVM about its memory. */
final class Heap {
    private static final String JCMD =
            Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    private static final Pattern TOTAL = Pattern.compile("Total\\s+\\d+\\s+(\\d+)");
    private static final Pattern METASPACE = Pattern.compile("Metaspace\\s+used (\\d+)K");

    private Heap() {}

    /** A histogram of the heap is made after a full collection. */
    static double liveMebibytes(Bench bench, Service service) throws Exception {
        return ask(bench, service, "GC.class_histogram", TOTAL) / (1 << 20);
    }

    static double metaspaceMebibytes(Bench bench, Service service) throws Exception {
        return ask(bench, service, "GC.heap_info", METASPACE) / (1 << 10);
    }

    private static double ask(Bench bench, Service service, String question, Pattern figure) throws Exception {
        String pid = Long.toString(service.process().pid());
        String answer = bench.processes.run("jcmd", List.of(JCMD, pid, question), Map.of());
        Matcher found = figure.matcher(answer);
        if (!found.find()) {
            throw new Fault("jcmd did not answer " + question + ": " + answer);
        }
        return Double.parseDouble(found.group(1));
    }
}
