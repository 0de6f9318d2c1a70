package carrier.bench.harness;

/** A reason why the run cannot go on, or why its figures would mean nothing. */
final class Fault extends RuntimeException {
    Fault(String message) {
        super(message);
    }
}
