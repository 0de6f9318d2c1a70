package carrier.bench.harness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;

/** Paired rounds: in each, every contender is measured once, in an order of that round's own. */
final class Contest {
    private final Map<String, Callable<Sample>> contenders = new LinkedHashMap<>();
    private final int rounds;
    private final Random random;

    Contest(int rounds, Random random) {
        this.rounds = rounds;
        this.random = random;
    }

    void add(String name, Callable<Sample> measurement) {
        contenders.put(name, measurement);
    }

    Result run(String row, String unit, Map<String, Double> targets) throws Exception {
        Map<String, List<Sample>> samples = new LinkedHashMap<>();
        contenders.keySet().forEach(name -> samples.put(name, new ArrayList<>()));
        List<Map.Entry<String, Callable<Sample>>> order = new ArrayList<>(contenders.entrySet());
        for (int round = 0; round < rounds; round++) {
            Collections.shuffle(order, random);
            for (Map.Entry<String, Callable<Sample>> contender : order) {
                Objects.requireNonNull(samples.get(contender.getKey()))
                        .add(contender.getValue().call());
            }
        }
        return new Result(row, unit, samples, targets, null);
    }
}
