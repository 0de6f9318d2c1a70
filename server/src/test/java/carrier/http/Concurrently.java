package carrier.http;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Makes calls on threads of their own. */
public final class Concurrently {
    private Concurrently() {}

    public static <T> CompletableFuture<T> start(Supplier<T> call) {
        return CompletableFuture.supplyAsync(call, task -> new Thread(task).start());
    }

    /** The results of calls that run at once, each given its number. */
    public static <T> List<T> all(int count, IntFunction<T> call) {
        List<CompletableFuture<T>> calls = IntStream.range(0, count)
                .mapToObj(i -> start(() -> call.apply(i)))
                .toList();
        return calls.stream().map(CompletableFuture::join).toList();
    }
}
