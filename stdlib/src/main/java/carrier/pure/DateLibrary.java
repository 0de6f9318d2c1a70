package carrier.pure;

import static carrier.types.Scalar.DATE;
import static carrier.types.Scalar.INT;
import static carrier.types.Scalar.STRING;

import carrier.eval.Arguments;
import carrier.library.Builtin;
import carrier.library.Library;
import carrier.value.Limits;
import carrier.value.TimeParser;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;

/** The {@code date} namespace. */
final class DateLibrary implements Library {
    @Override
    public String namespace() {
        return "date";
    }

    @Override
    public String doc() {
        return "All but `parse` and `add` are the functions of `time` with the same names.";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                Moments.today(),
                Builtin.pure("parse", "The date that text such as `\"2026-01-31\"` spells, or `null`.")
                        .takes("text", STRING)
                        .gives(DATE.optional())
                        .runs(Inputs.orNull(TimeParser::date)),
                Moments.format(),
                Builtin.pure(
                                "add",
                                "Moves by years and months, then by days. A day that the month lacks becomes its last.")
                        .takes("date", DATE)
                        .takes("years", INT, 0L)
                        .takes("months", INT, 0L)
                        .takes("days", INT, 0L)
                        .gives(DATE)
                        .runs(DateLibrary::add),
                Moments.between(),
                Moments.at(),
                Moments.weekday());
    }

    static LocalDate add(Arguments arguments) {
        return moved(arguments.get(0, LocalDate.class), arguments);
    }

    /** Moves a date by the years, months and days that follow the first argument. */
    static LocalDate moved(LocalDate date, Arguments arguments) {
        try {
            // In one step, so that 29 February is not cut to the 28th on the way.
            long months = Math.addExact(Math.multiplyExact(arguments.integer(1), 12), arguments.integer(2));
            return Limits.date(date.plusMonths(months).plusDays(arguments.integer(3)));
        } catch (ArithmeticException | DateTimeException tooFar) {
            throw Limits.tooLarge("A Date would be outside the years 1 to 9999");
        }
    }
}
