package carrier.pure;

import static carrier.types.Scalar.DURATION;
import static carrier.types.Scalar.INT;

import carrier.eval.Arguments;
import carrier.library.Builtin;
import carrier.library.Library;
import carrier.value.Limits;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** The {@code duration} namespace. */
final class DurationLibrary implements Library {
    static final List<ChronoUnit> CLOCK = List.of(ChronoUnit.HOURS, ChronoUnit.MINUTES, ChronoUnit.SECONDS);
    private static final List<ChronoUnit> DAYS_AND_CLOCK =
            List.of(ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.MINUTES, ChronoUnit.SECONDS);

    @Override
    public String namespace() {
        return "duration";
    }

    @Override
    public String doc() {
        return "A duration is an exact length of time, so its day is always 24 hours. `time.add` follows the calendar.";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                Builtin.pure("of", "The sum of the parts, any of which may be negative.")
                        .takes("days", INT, 0L)
                        .takes("hours", INT, 0L)
                        .takes("minutes", INT, 0L)
                        .takes("seconds", INT, 0L)
                        .gives(DURATION)
                        .runs(arguments -> sum(arguments, 0, DAYS_AND_CLOCK)),
                Builtin.pure("seconds", "The whole length in seconds, with any fraction dropped.")
                        .takes("duration", DURATION)
                        .gives(INT)
                        .runs(arguments -> arguments
                                .get(0, Duration.class)
                                .truncatedTo(ChronoUnit.SECONDS)
                                .toSeconds()));
    }

    /** Adds up the arguments from {@code first} on, each in its unit. */
    static Duration sum(Arguments arguments, int first, List<ChronoUnit> units) {
        Duration sum = Duration.ZERO;
        try {
            for (int i = 0; i < units.size(); i++) {
                sum = sum.plus(arguments.integer(first + i), units.get(i));
            }
        } catch (ArithmeticException overflow) {
            throw Limits.durationTooLong();
        }
        return Limits.duration(sum);
    }
}
