package carrier.bench.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Map;

/** From a keystroke to the language server's diagnostics or completions, on 10,000 lines, against a time limit. */
record EditorRow(String name, boolean completes, int budgetMillis) implements Row {
    /** About a line of typing. */
    private static final int EARLIER_KEYSTROKES = 30;

    @Override
    public Result run(Bench bench) throws Exception {
        String uri = Project.write(bench, Project.LARGE)
                .folder()
                .resolve("src/typed.carrier")
                .toUri()
                .toString();
        try (Child server = bench.processes.start(name, bench.carrier("lsp"), Map.of())) {
            send(server, "'id':0,'method':'initialize','params':{'capabilities':{}}");
            send(
                    server,
                    "'method':'textDocument/didOpen','params':{'textDocument':{'uri':'%s','languageId':'carrier','version':0,'text':''}}"
                            .formatted(uri));
            for (int key = 0; key < EARLIER_KEYSTROKES; key++) {
                type(server, uri);
            }
            Contest contest = bench.contest();
            contest.add(Result.CARRIER, () -> Sample.cost(type(server, uri)));
            contest.add(Project.BUDGET, () -> Sample.cost(budgetMillis));
            return contest.run(name, "ms", Map.of(Project.BUDGET, 1.0));
        }
    }

    /** Types a field that is not there, and which the diagnostics must name. */
    private double type(Child server, String uri) throws Exception {
        Thread.sleep(200);
        int mark = server.output().length();
        String field = "f" + mark;
        long start = System.nanoTime();
        send(
                server,
                ("'method':'textDocument/didChange','params':{'textDocument':{'uri':'%s','version':%d},"
                                + "'contentChanges':[{'text':'fn typed(p: { offered: Int }) -> Int {\\n  return p.%s\\n}'}]}")
                        .formatted(uri, mark, field));
        if (completes) {
            send(
                    server,
                    "'id':%d,'method':'textDocument/completion','params':{'textDocument':{'uri':'%s'},'position':{'line':1,'character':11}}"
                            .formatted(mark, uri));
            server.await("complete", 2, () -> server.output().indexOf("\"label\":\"offered\"", mark) >= 0);
        }
        double completed = Bench.millisSince(start);
        server.await("report", 2, () -> server.output().indexOf("`" + field + "`", mark) >= 0);
        return completes ? completed : Bench.millisSince(start);
    }

    private static void send(Child server, String members) throws IOException {
        String message = ("{'jsonrpc':'2.0'," + members + "}").replace('\'', '"');
        server.write("Content-Length: " + message.getBytes(UTF_8).length + "\r\n\r\n" + message);
    }
}
