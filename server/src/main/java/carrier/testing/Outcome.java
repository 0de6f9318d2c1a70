package carrier.testing;

import carrier.eval.Assertion;
import carrier.program.TestBlock;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** How one test ended. It has a fault unless it passed. */
public record Outcome(
        TestBlock test, Duration took, @Nullable Fault fault) {
    private static final int MOST_PLACES = 20;

    /** Why a test failed, where (innermost first), and what the service logged during it. */
    public record Fault(
            String code, String reason, List<Failure.Place> stack, List<String> jobErrors, List<String> log) {
        boolean isAssertion() {
            return code.equals(Assertion.CODE);
        }

        /** The reason, with a line for each place and each job that has failed. */
        String explanation() {
            StringJoiner lines = new StringJoiner("\n").add(reason);
            stack.stream()
                    .limit(MOST_PLACES)
                    .forEach(place -> lines.add("at " + place.span() + " in " + place.routine()));
            jobErrors.forEach(lines::add);
            return lines.toString();
        }
    }

    public boolean passed() {
        return fault == null;
    }

    String file() {
        return test.span().source().path();
    }

    /** All that a failure says, also what it would keep from a caller. */
    static String reason(Failure failure) {
        if (failure.code().equals(Assertion.CODE)) {
            return failure.message().replace("\n", "\n  ");
        }
        String text = failure.reasonOrMessage();
        StringJoiner lines = new StringJoiner("\n  ")
                .add(
                        failure.code().equals(ProblemCode.INTERNAL.code())
                                ? text
                                : failure.status() + " " + failure.code() + ": " + text);
        failure.errors().forEach(error -> lines.add(error.clause()));
        return lines.toString();
    }
}
