package carrier.bench.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;

/** The rate of small reads while 500 callers log in over and over. */
record LoginsRow() implements Row {
    private static final int USERS = 10;

    @Override
    public String name() {
        return "logins";
    }

    @Override
    public Result run(Bench bench) throws Exception {
        try (Siege siege = new Siege(bench, "logins")) {
            List<Request> logins = new ArrayList<>();
            for (int user = 0; user < USERS; user++) {
                String body = "{\"email\":\"user" + user + "@example.com\",\"password\":\"a long password\"}";
                siege.service.json(new Request("/signup", null, body));
                logins.add(new Request("/login", null, body));
            }
            Sample atRest = siege.atRest(Siege.SMALL_PAGE);
            FutureTask<WrkOutput> burst = siege.send(logins, 500, 12);
            Thread.sleep(3_000);
            Sample meanwhile = siege.usual(Siege.SMALL_PAGE, 7);
            return siege.result(
                    name(), meanwhile, atRest, "Of the logins, " + Siege.describe(siege.watch(burst)) + ".");
        }
    }
}
