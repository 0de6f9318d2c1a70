package carrier.bench.harness;

import java.util.List;

/** One line of the results. To add one, implement this and list it in {@link Rows}. */
interface Row {
    String name();

    /** The requests that the services must agree on and be warmed up with, before any row is measured. */
    default List<Workload> workloads() {
        return List.of();
    }

    Result run(Bench bench) throws Exception;
}
