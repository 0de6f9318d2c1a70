package carrier.bench.harness;

import java.util.Map;

/**
 * The interpreter against CPython, through the route {@code /name/argument}. The time of {@code /name/0} is taken off,
 * which leaves out HTTP and the building of records.
 *
 * @param repeats how often the route does the row's work for that argument
 */
record ComputeRow(String name, int argument, int repeats, double target) implements Row {
    @Override
    public Result run(Bench bench) throws Exception {
        Request work = Request.get("/" + name + "/" + argument);
        Request rest = Request.get("/" + name + "/0");
        double expected = bench.service(Result.CARRIER).json(work).asDouble();
        Contest contest = bench.contest();
        for (String contender : bench.carrierAnd("cpython")) {
            Service service = bench.service(contender);
            Answers.same(service, work, expected, service.json(work).asDouble());
            // CPython has specialised its code within that first call.
            if (contender.equals(Result.CARRIER)) {
                bench.warmUp(service, name, seconds -> millis(service, work));
            }
            contest.add(contender, () -> {
                double millis = millis(service, work) - millis(service, rest);
                if (millis <= 0) {
                    throw new Fault("The machine is too busy: " + work.path() + " took no longer than " + rest.path());
                }
                return Sample.cost(millis / repeats);
            });
        }
        return contest.run(name, "ms", Map.of("cpython", target));
    }

    private static double millis(Service service, Request request) throws Exception {
        double[] times = new double[3];
        for (int call = 0; call < times.length; call++) {
            long start = System.nanoTime();
            service.json(request);
            times[call] = Bench.millisSince(start);
        }
        return Statistics.median(times);
    }
}
