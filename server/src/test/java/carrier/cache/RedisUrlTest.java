package carrier.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.diagnostic.Refusal;
import java.util.List;
import org.junit.jupiter.api.Test;

class RedisUrlTest {
    @Test
    void readsWhatHostsHandOut() {
        assertThat(RedisUrl.parse("redis://cache_1")).isEqualTo(new RedisUrl(false, "cache_1", 6379, null, null, 0));
        assertThat(RedisUrl.parse(" \"rediss://me:p%40s+s%2F@a.example:6380/2?family=0\" "))
                .isEqualTo(new RedisUrl(true, "a.example", 6380, "me", "p@s+s/", 2));
        assertThat(RedisUrl.parse("redis://:r@w/#?:%@[::1]:7/"))
                .isEqualTo(new RedisUrl(false, "::1", 7, null, "r@w/#?:%", 0));
        assertThat(RedisUrl.parse("redis://secret@a")).isEqualTo(new RedisUrl(false, "a", 6379, null, "secret", 0));
    }

    @Test
    void refusesABadOneWithoutQuotingIt() {
        for (String url : List.of(
                "secret",
                "http://:secret@a",
                "redis://:secret@",
                "redis://me:secret",
                "redis://:secret@a:70000",
                "redis://:secret@a/first")) {
            assertThatThrownBy(() -> RedisUrl.parse(url))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining("REDIS_URL")
                    .hasMessageNotContaining("secret");
        }
    }
}
