package carrier.fetch;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.fetch.Fetcher.Outcome;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Flow;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SubmissionPublisher;
import org.junit.jupiter.api.Test;

class IntakeTest {
    private static final int LIMIT = 1 << 20;

    private record Head(int statusCode, HttpHeaders headers, HttpClient.Version version)
            implements HttpResponse.ResponseInfo {}

    private final Semaphore room = new Semaphore(LIMIT);

    @Test
    void largeBodiesShareTheRoomAndSmallOnesNeedNone() {
        try (Intake first = receive(LIMIT);
                Intake crowded = receive(LIMIT);
                Intake small = receive(1_000);
                Intake excessive = receive(LIMIT, 1)) {
            assertThat(first.result().body()).hasSize(LIMIT);
            assertThat(crowded.result().outcome()).isEqualTo(Outcome.NO_ROOM);
            assertThat(small.result().body()).hasSize(1_000);
            assertThat(excessive.result().outcome()).isEqualTo(Outcome.TOO_LARGE);
        }
        assertThat(room.availablePermits()).isEqualTo(LIMIT);
    }

    private Intake receive(int... chunks) {
        Intake intake = new Intake(LIMIT, room);
        Head head = new Head(200, HttpHeaders.of(Map.of(), (name, value) -> true), HttpClient.Version.HTTP_1_1);
        try (SubmissionPublisher<List<ByteBuffer>> wire =
                new SubmissionPublisher<>(Runnable::run, Flow.defaultBufferSize())) {
            wire.subscribe(intake.begin(head, true));
            for (int size : chunks) {
                wire.submit(List.of(ByteBuffer.allocate(size)));
            }
        }
        return intake;
    }
}
