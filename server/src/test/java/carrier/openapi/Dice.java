package carrier.openapi;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** All the choices of a run, from one seed. */
record Dice(Random random) {
    boolean percent(int chance) {
        return random.nextInt(100) < chance;
    }

    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    <T> T among(Iterable<T> choices) {
        List<T> all = new ArrayList<>();
        choices.forEach(all::add);
        return all.get(random.nextInt(all.size()));
    }
}
