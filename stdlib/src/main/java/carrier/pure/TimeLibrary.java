package carrier.pure;

import static carrier.types.Scalar.DATE;
import static carrier.types.Scalar.INT;
import static carrier.types.Scalar.STRING;
import static carrier.types.Scalar.TIME;

import carrier.eval.Arguments;
import carrier.eval.Body;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Effect;
import carrier.library.Library;
import carrier.value.Limits;
import carrier.value.ScalarParser.Invalid;
import carrier.value.TimeParser;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/** The {@code time} namespace. */
final class TimeLibrary implements Library {
    private static final int HOURS = 4;
    private static final int ZONE = 7;

    @Override
    public String namespace() {
        return "time";
    }

    @Override
    public String doc() {
        return """
                A `zone` is an IANA name such as `"Europe/Paris"`, or an offset such as `"+01:00"`. A `Date` in the \
                place of a `Time` stands for the start of its day.

                `format` knows the codes %s. Names are English, `%%f` is the microseconds, `%%:z` is an offset with \
                a colon, and `-` after the `%%` drops the padding.""".formatted(Strftime.codes());
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                Builtin.of(Effect.CLOCK, "now", "The present moment.")
                        .gives(TIME)
                        .runs(Moments::now),
                Moments.today(),
                Builtin.pure("parse", "The time that RFC 3339 text with an offset spells, or `null`.")
                        .takes("text", STRING)
                        .gives(TIME.optional())
                        .runs(Inputs.orNull(TimeParser::time)),
                Moments.format(),
                Builtin.pure("unix", "The whole seconds since the start of 1970 in UTC.")
                        .takes("value", Moments.MOMENT)
                        .gives(INT)
                        .runs(arguments ->
                                Moments.local(arguments, 0, ZoneOffset.UTC).toEpochSecond()),
                Builtin.pure("from_unix", "The time that many seconds after the start of 1970 in UTC.")
                        .takes("seconds", INT)
                        .gives(TIME)
                        .binds(site -> Inputs.prepared(site, 0, Long.class, "Unix time", TimeLibrary::fromUnix)::apply),
                Builtin.pure(
                                "add",
                                "Moves by years, months and days on the zone's calendar, keeping the time of day, then by"
                                        + " exact hours, minutes and seconds. A day that the month lacks becomes its last.")
                        .takes("value", Moments.MOMENT)
                        .takes("years", INT, 0L)
                        .takes("months", INT, 0L)
                        .takes("days", INT, 0L)
                        .takes("hours", INT, 0L)
                        .takes("minutes", INT, 0L)
                        .takes("seconds", INT, 0L)
                        .takes(Zones.PARAMETER)
                        .gives(Moments.MOMENT)
                        .binds(TimeLibrary::add),
                Moments.between(),
                Builtin.pure("to_date", "The date that it is in the zone at that time.")
                        .takes("time", TIME)
                        .takes(Zones.PARAMETER)
                        .gives(DATE)
                        .binds(TimeLibrary::toDate),
                Moments.at(),
                Moments.weekday());
    }

    private static Instant fromUnix(long seconds) {
        if (seconds < Limits.FIRST_TIME.getEpochSecond() || seconds > Limits.LAST_TIME.getEpochSecond()) {
            throw new Invalid("must be in the years 1 to 9999; it counts seconds, not milliseconds");
        }
        return Instant.ofEpochSecond(seconds);
    }

    private static Body add(CallSite site) {
        var zone = Zones.of(site, ZONE);
        if (site.type(0) != DATE) {
            return arguments -> add(arguments, zone.apply(arguments));
        }
        for (int parameter = HOURS; parameter < ZONE; parameter++) {
            if (site.isGiven(parameter)) {
                site.error(
                        parameter,
                        "bad-value",
                        "a `Date` has no time of day to add to",
                        "make it a `Time` first: `time.at(date, \"00:00\")`");
            }
        }
        return DateLibrary::add;
    }

    private static Instant add(Arguments arguments, ZoneId zone) {
        var start = Moments.local(arguments, 0, zone);
        LocalDate day = DateLibrary.moved(start.toLocalDate(), arguments);
        return Limits.time(
                start.with(day).toInstant().plus(DurationLibrary.sum(arguments, HOURS, DurationLibrary.CLOCK)));
    }

    private static Body toDate(CallSite site) {
        var zone = Zones.of(site, 1);
        return arguments ->
                Limits.date(Moments.local(arguments, 0, zone.apply(arguments)).toLocalDate());
    }
}
