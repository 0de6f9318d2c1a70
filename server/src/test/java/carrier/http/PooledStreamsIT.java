package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.postgres.PgBouncer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PooledStreamsIT {
    @Test
    void eventsCrossReplicasBehindPgBouncer(@TempDir Path folder) throws Exception {
        try (Chat chat = new Chat()) {
            PgBouncer pooler = chat.own(new PgBouncer(chat.url, folder));
            TestService writer = chat.startThrough(pooler.url(), Chat.PROGRAM);
            Tap tap = chat.open(Tap.Kind.EVENTS, chat.startThrough(pooler.url(), Chat.PROGRAM), "/rooms/a");
            for (String text : List.of("one", "two", "three")) {
                Chat.post(writer, "a", text);
                assertThat(tap.texts(1)).containsExactly(text);
            }
        }
    }
}
