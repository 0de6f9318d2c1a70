package carrier.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import carrier.value.Failure;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** How calls end, as a client would see it. */
final class Outcomes {
    private Outcomes() {}

    static Failure failure(Runnable call) {
        Failure failure = catchThrowableOfType(Failure.class, call::run);
        assertThat(failure).as("the call's failure").isNotNull();
        return failure;
    }

    static int status(Runnable call) {
        try {
            call.run();
            return 200;
        } catch (Failure failure) {
            return failure.status();
        }
    }

    /** The statuses of calls that run at once. */
    static List<Integer> together(int count, Runnable call) {
        List<CompletableFuture<Integer>> calls = IntStream.range(0, count)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> status(call), task -> new Thread(task).start()))
                .toList();
        return calls.stream().map(CompletableFuture::join).toList();
    }
}
