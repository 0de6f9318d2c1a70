package carrier.csv;

import carrier.types.Scalar;
import carrier.types.Type;
import carrier.value.ScalarParser;
import carrier.value.TimeParser;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A column of dates or times. Cells such as {@code 31/01/2026} show its order, which decides those such as {@code 01/02/2026}. */
final class DateCells implements Cells {
    private static final int LONGEST = 100;
    private static final int MONTHS = 12;
    private static final Pattern PARTS = Pattern.compile(
            "(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?,? )?(?<day>.+?)"
                    + "(?:(?:t|,? +)(?<hour>\\d\\d?)(?<rest>:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?) ?(?<half>[ap]m)?"
                    + " ?(?<utc>z|utc|gmt)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?)?",
            Pattern.CASE_INSENSITIVE);
    private static final String DAY = "(?<d>\\d\\d?)(?:st|nd|rd|th|er)?";
    private static final String NAME = "(?<m>\\pL{3,})";
    private static final String GAP = "(?: de |[-/., ]{1,2})";
    private static final String YEAR = "(?<y>\\d{4}|\\d\\d)";
    private static final List<Pattern> CLEAR = Stream.of(
                    "(?<y>\\d{4})[-/.年] ?(?<m>\\d\\d?|\\pL{3,})[-/.月] ?(?<d>\\d\\d?)[.日]?",
                    "(?<y>(?:19|20)\\d\\d)(?<m>\\d\\d)(?<d>\\d\\d)",
                    DAY + GAP + "?" + NAME + GAP + "?" + YEAR,
                    NAME + GAP + DAY + GAP + YEAR)
            .map(Pattern::compile)
            .toList();
    private static final Pattern EITHER_WAY =
            Pattern.compile("(?<a>\\d\\d?)(?<mark>[-/.]) ?(?<b>\\d\\d?)\\k<mark> ?" + YEAR + "\\.?");
    private static final Pattern SERIAL = Pattern.compile("\\d{1,5}(?:[.,]\\d+)?");
    private static final Pattern MIDNIGHT = Pattern.compile("[0:.]+");

    /** Loaded for the first month that is named, since the names of other languages are slow to load. */
    private static final class Names {
        static final List<Map.Entry<String, Integer>> ALL = Stream.of("en", "de", "fr", "es", "it", "pt", "nl")
                .flatMap(language -> Arrays.stream(Month.values())
                        .map(month -> Map.entry(
                                month.getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language))
                                        .toLowerCase(Locale.ROOT),
                                month.getValue())))
                .toList();
    }

    private final Type type;
    private boolean sawDayFirst;
    private boolean sawMonthFirst;

    DateCells(Type type) {
        this.type = type;
    }

    @Override
    public void learn(String cell) {
        Matcher parts = parts(cell);
        Matcher day = EITHER_WAY.matcher(parts.matches() ? parts.group("day") : "");
        if (day.matches()) {
            sawDayFirst |= number(day, "a") > MONTHS;
            sawMonthFirst |= number(day, "b") > MONTHS;
        }
    }

    @Override
    public Object read(String cell) {
        Matcher parts = parts(cell);
        if (!parts.matches()) {
            throw ScalarParser.mismatch(type);
        }
        LocalDate day = day(parts.group("day"));
        String clock = parts.group("hour") == null ? null : clock(parts);
        if (type == Scalar.TIME) {
            String zone = Objects.requireNonNullElse(parts.group("offset"), parts.group("utc") == null ? "" : "Z");
            return TimeParser.time(clock == null ? day.toString() : day + "T" + clock + zone);
        }
        if (clock != null && !MIDNIGHT.matcher(clock).matches()) {
            throw new ScalarParser.Invalid("must be a date with no time of day");
        }
        return day;
    }

    private static Matcher parts(String cell) {
        return PARTS.matcher(cell.length() > LONGEST ? "" : Texts.plain(cell).toLowerCase(Locale.ROOT));
    }

    private String clock(Matcher parts) {
        int hour = number(parts, "hour");
        String half = parts.group("half");
        if (half != null) {
            if (hour > 12) {
                throw ScalarParser.mismatch(type);
            }
            hour = hour % 12 + (half.equals("pm") ? 12 : 0);
        }
        return twoDigits(hour) + parts.group("rest").replace(',', '.');
    }

    private LocalDate day(String text) {
        for (Pattern spelling : CLEAR) {
            Matcher day = spelling.matcher(text);
            if (day.matches()) {
                return date(day.group("y"), month(day.group("m")), number(day, "d"));
            }
        }
        Matcher day = EITHER_WAY.matcher(text);
        if (!day.matches()) {
            throw SERIAL.matcher(text).matches()
                    ? new ScalarParser.Invalid(
                            "is a number, and spreadsheets count days from different years; format the column as dates")
                    : ScalarParser.mismatch(type);
        }
        int a = number(day, "a");
        int b = number(day, "b");
        LocalDate date = date(day.group("y"), Math.min(a, b), Math.max(a, b));
        if (a == b || a > MONTHS || b > MONTHS) {
            return date;
        }
        // Where dates are written with dots, the day comes first.
        boolean dayFirst = sawDayFirst || (day.group("mark").equals(".") && !sawMonthFirst);
        if (dayFirst == sawMonthFirst) {
            throw new ScalarParser.Invalid("is ambiguous: it may be " + date(day.group("y"), b, a) + " or "
                    + date(day.group("y"), a, b) + "; write it in that form");
        }
        return dayFirst ? date(day.group("y"), b, a) : date(day.group("y"), a, b);
    }

    private int month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        int[] months = Names.ALL.stream()
                .filter(name -> name.getKey().startsWith(text))
                .mapToInt(Map.Entry::getValue)
                .distinct()
                .toArray();
        if (months.length != 1) {
            throw ScalarParser.mismatch(type);
        }
        return months[0];
    }

    private static LocalDate date(String year, int month, int day) {
        if (year.length() == 2) {
            throw new ScalarParser.Invalid("is ambiguous: its year has two digits; write it as 2026-01-31");
        }
        return TimeParser.date(year + "-" + twoDigits(month) + "-" + twoDigits(day));
    }

    private static String twoDigits(int number) {
        return (number < 10 ? "0" : "") + number;
    }

    private static int number(Matcher parts, String name) {
        return Integer.parseInt(parts.group(name));
    }
}
