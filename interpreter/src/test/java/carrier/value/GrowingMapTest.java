package carrier.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GrowingMapTest {
    @Test
    void everyVersionStaysWhatACopyWouldBe() {
        Random random = new Random(1);
        List<Map<String, Object>> maps = new ArrayList<>(List.of(Map.of()));
        List<Map<String, Object>> copies = new ArrayList<>(List.of(Map.of()));
        for (int step = 0; step < 3_000; step++) {
            int from = random.nextInt(20) == 0 ? Math.max(0, step - random.nextInt(5)) : step;
            String key = "k" + random.nextInt(100);
            Map<String, Object> copy = new LinkedHashMap<>(copies.get(from));
            if (random.nextBoolean()) {
                Integer value = step % 7 == 0 ? null : step;
                copy.put(key, value);
                maps.add(GrowingMap.with(maps.get(from), key, value));
            } else {
                copy.remove(key);
                maps.add(GrowingMap.without(maps.get(from), key));
            }
            copies.add(copy);
        }

        for (int i = 0; i < maps.size(); i++) {
            assertThat(List.copyOf(maps.get(i).entrySet()))
                    .isEqualTo(List.copyOf(copies.get(i).entrySet()));
            assertThat(maps.get(i)).hasSameSizeAs(copies.get(i));
            assertThat(maps.get(i).containsKey("k7")).isEqualTo(copies.get(i).containsKey("k7"));
        }
    }
}
