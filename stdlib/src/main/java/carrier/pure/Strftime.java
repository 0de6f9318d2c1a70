package carrier.pure;

import carrier.value.ScalarParser.Invalid;
import java.time.DayOfWeek;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalField;
import java.time.temporal.WeekFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A format of {@code strftime} codes, as C and Python write them in English. */
final class Strftime {
    private static final int LONGEST = 10_000;
    private static final String CODES = "aAbBcCdDefFgGhHIjklmMnpPrRsStTuUVwWxXyYzZ%";
    private static final Pattern TOKEN = Pattern.compile("[^%]++|%(?<bare>-)?(?<code>:z|.)?", Pattern.DOTALL);
    private static final TemporalField SUNDAY_WEEK =
            WeekFields.of(DayOfWeek.SUNDAY, 7).weekOfYear();
    private static final TemporalField MONDAY_WEEK =
            WeekFields.of(DayOfWeek.MONDAY, 7).weekOfYear();

    private interface Part extends Function<ZonedDateTime, String> {}

    private record Numeric(ToLongFunction<ZonedDateTime> value, int width, String padding) implements Part {
        @Override
        public String apply(ZonedDateTime time) {
            String digits = Long.toString(value.applyAsLong(time));
            return padding.repeat(Math.max(width - digits.length(), 0)) + digits;
        }
    }

    private final List<Part> parts;

    private Strftime(List<Part> parts) {
        this.parts = parts;
    }

    /** The codes, for the manual. */
    static String codes() {
        return CODES.chars().mapToObj(code -> "%" + (char) code).collect(Collectors.joining(" ", "`", "`"));
    }

    static Strftime compile(String format) {
        if (format.length() > LONGEST) {
            throw new Invalid("must have at most 10,000 characters");
        }
        List<Part> parts = new ArrayList<>();
        Matcher token = TOKEN.matcher(format);
        while (token.find()) {
            String text = token.group();
            Part part = text.startsWith("%") ? code(token.group("code")) : time -> text;
            if (part == null) {
                throw new Invalid("has `" + text + "`, which is no strftime code; write `%%` for a percent sign");
            }
            parts.add(
                    token.group("bare") != null && part instanceof Numeric padded
                            ? new Numeric(padded.value(), 0, "")
                            : part);
        }
        return new Strftime(parts);
    }

    String format(ZonedDateTime time) {
        return parts.stream().map(part -> part.apply(time)).collect(Collectors.joining());
    }

    private static @Nullable Part code(@Nullable String code) {
        if (code == null) {
            return null;
        }
        return switch (code) {
            case "a" -> pattern("EEE");
            case "A" -> pattern("EEEE");
            case "b", "h" -> pattern("MMM");
            case "B" -> pattern("MMMM");
            case "p" -> time -> time.getHour() < 12 ? "AM" : "PM";
            case "P" -> time -> time.getHour() < 12 ? "am" : "pm";
            case "z" -> pattern("xx");
            case ":z" -> pattern("xxx");
            case "Z" -> pattern("zzz");
            case "c" -> compile("%a %b %e %T %Y")::format;
            case "D", "x" -> compile("%m/%d/%y")::format;
            case "F" -> compile("%Y-%m-%d")::format;
            case "r" -> compile("%I:%M:%S %p")::format;
            case "R" -> compile("%H:%M")::format;
            case "T", "X" -> compile("%H:%M:%S")::format;
            case "n" -> time -> "\n";
            case "t" -> time -> "\t";
            case "%" -> time -> "%";
            default -> numeric(code);
        };
    }

    private static @Nullable Part numeric(String code) {
        return switch (code) {
            case "Y" -> field(ChronoField.YEAR, 4, "0");
            case "y" -> new Numeric(time -> time.getYear() % 100, 2, "0");
            case "C" -> new Numeric(time -> time.getYear() / 100, 2, "0");
            case "G" -> field(IsoFields.WEEK_BASED_YEAR, 4, "0");
            case "g" -> new Numeric(time -> time.get(IsoFields.WEEK_BASED_YEAR) % 100, 2, "0");
            case "m" -> field(ChronoField.MONTH_OF_YEAR, 2, "0");
            case "V" -> field(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 2, "0");
            case "U" -> field(SUNDAY_WEEK, 2, "0");
            case "W" -> field(MONDAY_WEEK, 2, "0");
            case "j" -> field(ChronoField.DAY_OF_YEAR, 3, "0");
            case "d" -> field(ChronoField.DAY_OF_MONTH, 2, "0");
            case "e" -> field(ChronoField.DAY_OF_MONTH, 2, " ");
            case "u" -> field(ChronoField.DAY_OF_WEEK, 1, "");
            case "w" -> new Numeric(time -> time.getDayOfWeek().getValue() % 7, 1, "");
            case "H" -> field(ChronoField.HOUR_OF_DAY, 2, "0");
            case "k" -> field(ChronoField.HOUR_OF_DAY, 2, " ");
            case "I" -> field(ChronoField.CLOCK_HOUR_OF_AMPM, 2, "0");
            case "l" -> field(ChronoField.CLOCK_HOUR_OF_AMPM, 2, " ");
            case "M" -> field(ChronoField.MINUTE_OF_HOUR, 2, "0");
            case "S" -> field(ChronoField.SECOND_OF_MINUTE, 2, "0");
            case "f" -> field(ChronoField.MICRO_OF_SECOND, 6, "0");
            case "s" -> field(ChronoField.INSTANT_SECONDS, 1, "");
            default -> null;
        };
    }

    private static Part field(TemporalField field, int width, String padding) {
        return new Numeric(time -> time.getLong(field), width, padding);
    }

    private static Part pattern(String letters) {
        return DateTimeFormatter.ofPattern(letters, Locale.US)::format;
    }
}
