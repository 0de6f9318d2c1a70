package carrier.pure;

import static carrier.types.Scalar.DATE;
import static carrier.types.Scalar.DURATION;
import static carrier.types.Scalar.INT;
import static carrier.types.Scalar.STRING;
import static carrier.types.Scalar.TIME;

import carrier.eval.Arguments;
import carrier.eval.Body;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Effect;
import carrier.types.TypeVariable;
import carrier.value.Limits;
import carrier.value.ScalarParser.Invalid;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;

/** The functions that both {@code time} and {@code date} have, as either is where someone would look for them. */
final class Moments {
    static final TypeVariable MOMENT = new TypeVariable("T", TypeVariable.Bound.MOMENT);

    private Moments() {}

    static Builtin today() {
        return Builtin.of(Effect.CLOCK, "today", "The date that it is now in the zone.")
                .takes(Zones.PARAMETER)
                .gives(DATE)
                .binds(site -> {
                    var zone = Zones.of(site, 0);
                    return arguments -> LocalDate.ofInstant(now(arguments), zone.apply(arguments));
                });
    }

    static Builtin format() {
        return Builtin.pure("format", "The value in the zone, written by `strftime` codes such as `\"%d %b %Y\"`.")
                .takes("value", MOMENT)
                .takes("format", STRING)
                .takes(Zones.PARAMETER)
                .gives(STRING)
                .binds(site -> {
                    var format = Inputs.prepared(site, 1, String.class, "format", Strftime::compile);
                    var zone = Zones.of(site, 2);
                    return arguments -> format.apply(arguments).format(local(arguments, 0, zone.apply(arguments)));
                });
    }

    static Builtin between() {
        return Builtin.pure(
                        "between",
                        "The time from `start` to `end`, negative if `end` is earlier. Dates are 24 hours apart.")
                .takes("start", MOMENT)
                .takes("end", MOMENT)
                .gives(DURATION)
                .runs(arguments ->
                        Duration.between(local(arguments, 0, ZoneOffset.UTC), local(arguments, 1, ZoneOffset.UTC)));
    }

    static Builtin at() {
        return Builtin.pure(
                        "at",
                        "The moment when clocks in the zone show `\"09:30\"` or `\"09:30:15\"` on the date. A time that"
                                + " they skip moves later by the gap, and of one that they repeat the first is taken.")
                .takes("date", DATE)
                .takes("time", STRING)
                .takes(Zones.PARAMETER)
                .gives(TIME)
                .binds(Moments::bindAt);
    }

    static Builtin weekday() {
        return Builtin.pure("weekday", "The day of the week in the zone, from 1 for Monday to 7 for Sunday.")
                .takes("value", MOMENT)
                .takes(Zones.PARAMETER)
                .gives(INT)
                .binds(site -> {
                    var zone = Zones.of(site, 1);
                    return arguments -> (long) local(arguments, 0, zone.apply(arguments))
                            .getDayOfWeek()
                            .getValue();
                });
    }

    static Instant now(Arguments arguments) {
        return Limits.time(arguments.host().service(Clock.class).instant());
    }

    /** An argument that is a time as the zone sees it, or a date as it starts there. */
    static ZonedDateTime local(Arguments arguments, int index, ZoneId zone) {
        return arguments.get(index) instanceof LocalDate date
                ? date.atStartOfDay(zone)
                : arguments.get(index, Instant.class).atZone(zone);
    }

    private static Body bindAt(CallSite site) {
        var time = Inputs.prepared(site, 1, String.class, "time of day", Moments::timeOfDay);
        var zone = Zones.of(site, 2);
        return arguments -> Limits.time(
                ZonedDateTime.of(arguments.get(0, LocalDate.class), time.apply(arguments), zone.apply(arguments))
                        .toInstant());
    }

    private static LocalTime timeOfDay(String text) {
        try {
            return LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text);
        } catch (DateTimeParseException malformed) {
            throw new Invalid("must be from 00:00 to 23:59, with or without seconds");
        }
    }
}
