package carrier.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CronTest {
    /** 2026-01-01 is a Thursday. Oslo skips 02:00 to 03:00 on 29 March, and repeats it on 25 October. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            */20 * * * * *   | UTC         | 2026-01-01T00:00:19.5Z | 01-01T00:00:20 01-01T00:00:40 01-01T00:01:00
            0 7 * * MON-FRI  | Europe/Oslo | 2026-01-01T06:00:00Z   | 01-02T06:00:00 01-05T06:00:00 01-06T06:00:00
            0 0 * * sun-tue  | UTC         | 2026-01-01T00:00:00Z   | 01-04T00:00:00 01-05T00:00:00 01-06T00:00:00
            0 0 * * SAT-SUN  | UTC         | 2026-01-01T00:00:00Z   | 01-03T00:00:00 01-04T00:00:00 01-10T00:00:00
            0 0 * * 6-7      | UTC         | 2026-01-01T00:00:00Z   | 01-03T00:00:00 01-04T00:00:00 01-10T00:00:00
            0 0 * * 0        | UTC         | 2026-01-01T00:00:00Z   | 01-04T00:00:00 01-11T00:00:00 01-18T00:00:00
            0 0 * * 7        | UTC         | 2026-01-01T00:00:00Z   | 01-04T00:00:00 01-11T00:00:00 01-18T00:00:00
            0 0 * * SUN,WED  | UTC         | 2026-01-01T00:00:00Z   | 01-04T00:00:00 01-07T00:00:00 01-11T00:00:00
            0 0 * * 0-6      | UTC         | 2026-01-02T00:00:00Z   | 01-03T00:00:00 01-04T00:00:00 01-05T00:00:00
            0 0 * * 1-7      | UTC         | 2026-01-02T00:00:00Z   | 01-03T00:00:00 01-04T00:00:00 01-05T00:00:00
            0 0 * * */2      | UTC         | 2026-01-01T00:00:00Z   | 01-03T00:00:00 01-04T00:00:00 01-06T00:00:00
            0 0 * * */7      | UTC         | 2026-01-01T00:00:00Z   | 01-04T00:00:00 01-11T00:00:00 01-18T00:00:00
            0 0 * * 7/3      | UTC         | 2026-01-01T00:00:00Z   | 01-04T00:00:00 01-11T00:00:00 01-18T00:00:00
            0 0 * * 7/1      | UTC         | 2026-01-01T00:00:00Z   | 01-04T00:00:00 01-11T00:00:00 01-18T00:00:00
            0 0 * * 0-7/7    | UTC         | 2026-01-01T00:00:00Z   | 01-04T00:00:00 01-11T00:00:00 01-18T00:00:00
            0 0 * * SUN-SUN  | UTC         | 2026-01-01T00:00:00Z   | 01-04T00:00:00 01-11T00:00:00 01-18T00:00:00
            0 0 * * SUN/3    | UTC         | 2026-01-01T00:00:00Z   | 01-03T00:00:00 01-04T00:00:00 01-07T00:00:00
            0 0 * * 1/3      | UTC         | 2026-01-01T00:00:00Z   | 01-04T00:00:00 01-05T00:00:00 01-08T00:00:00
            0 0 * * 5-SUN/2  | UTC         | 2026-01-01T00:00:00Z   | 01-02T00:00:00 01-04T00:00:00 01-09T00:00:00
            0 0 */10 * *     | UTC         | 2026-01-01T00:00:00Z   | 01-11T00:00:00 01-21T00:00:00 01-31T00:00:00
            0 0 13 * FRI     | UTC         | 2026-01-03T00:00:00Z   | 01-09T00:00:00 01-13T00:00:00 01-16T00:00:00
            0 0 31 * *       | UTC         | 2026-01-01T00:00:00Z   | 01-31T00:00:00 03-31T00:00:00 05-31T00:00:00
            0 0 1 JAN,jul ?  | UTC         | 2026-01-01T00:00:00Z   | 07-01T00:00:00 01-01T00:00:00 07-01T00:00:00
            15,45 2 * * *    | Europe/Oslo | 2026-03-28T12:00:00Z   | 03-29T01:00:00 03-30T00:15:00 03-30T00:45:00
            30 * * * *       | Europe/Oslo | 2026-03-29T00:00:00Z   | 03-29T00:30:00 03-29T01:30:00 03-29T02:30:00
            30 2 * * *       | Europe/Oslo | 2026-10-24T12:00:00Z   | 10-25T00:30:00 10-26T01:30:00 10-27T01:30:00
            30 2 * * *       | Europe/Oslo | 2026-10-25T01:10:00Z   | 10-26T01:30:00 10-27T01:30:00 10-28T01:30:00
            0 * * * *        | Europe/Oslo | 2026-10-24T23:30:00Z   | 10-25T00:00:00 10-25T01:00:00 10-25T02:00:00
            """)
    void ticks(String expression, ZoneId zone, Instant after, String expected) {
        Cron cron = new Cron(expression);

        String ticks = Stream.iterate(cron.next(after, zone), tick -> cron.next(tick, zone))
                .limit(3)
                .map(tick -> tick.toString().substring(5, 19))
                .collect(Collectors.joining(" "));

        assertThat(Cron.fault(expression)).isNull();
        assertThat(ticks).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @daily         | has 1 field
            * * * *        | has 4 fields
            60 * * * *     | 60
            0 24 * * *     | 24
            0 0 * * FUN    | FUN
            0 0 * * 8      | `8` is no weekday
            0 0 * * */0    | steps from 1 to 7
            0 0 * * */8    | steps from 1 to 7
            0 0 * * 5-2    | end before they start
            */0 * * * *    | is not valid
            0 22-2 * * *   | is not valid
            0 0 30 2 *     | never comes
            */20&* * * * * | `*/20&*` is no minute
            0 1-5-9 * * *  | `1-5-9` is no hour
            0 0 1, * *     | `` is no day
            0 0 1 JANFEB * | `JANFEB` is no month
            """)
    void faults(String expression, String words) {
        assertThat(Cron.fault(expression)).contains(words);
    }
}
