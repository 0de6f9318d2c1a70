package carrier.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.types.EnumType;
import carrier.types.Scalar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalarParserTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INT      | +7                                   | 7
            INT      | -9223372036854775808                 | -9223372036854775808
            FLOAT    | 1e3                                  | 1000.0
            FLOAT    | .5                                   | 0.5
            DECIMAL  | 19.90                                | 19.90
            DECIMAL  | 1.5E3                                | 1500
            BOOL     | True                                 | true
            UUID     | 0190A1B2-C3D4-7E5F-8A9B-0C1D2E3F4A5B | 0190a1b2-c3d4-7e5f-8a9b-0c1d2e3f4a5b
            TIME     | 2026-01-31t09:30:00z                 | 2026-01-31T09:30:00.000000Z
            TIME     | 2026-01-31 09:30:00.5+05:30          | 2026-01-31T04:00:00.500000Z
            TIME     | 2026-01-31T09:30:00 01:00            | 2026-01-31T08:30:00.000000Z
            TIME     | 2026-01-31T09:30-0130                | 2026-01-31T11:00:00.000000Z
            TIME     | 2026-01-31 09:30:00+01               | 2026-01-31T08:30:00.000000Z
            TIME     | 2026-01-31T23:59:00+23:59            | 2026-01-31T00:00:00.000000Z
            TIME     | 9999-12-31T23:59:59.9999999999Z      | 9999-12-31T23:59:59.999999Z
            TIME     | 2016-12-31T23:59:60Z                 | 2016-12-31T23:59:59.999999Z
            DATE     | 2024-02-29                           | 2024-02-29
            DURATION | P1W2DT3H4M5.5S                       | PT219H4M5.5S
            DURATION | pt1,5h                               | PT1H30M
            DURATION | -PT0.0000019S                        | -PT0.000001S
            DURATION | PT-1H-30M                            | -PT1H30M
            DURATION | P0Y0M1D                              | PT24H
            """)
    void reads(Scalar type, String text, String canonical) {
        assertThat(ScalarText.of(ScalarParser.parse(type, text))).isEqualTo(canonical);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INT      | 5.5                                  | must be an integer
            INT      | ٤٢                                   | must be an integer
            INT      | ' 5'                                 | must be an integer
            INT      | 9223372036854775808                  | must be between -9223372036854775808 and
            FLOAT    | NaN                                  | must be a number
            FLOAT    | 1f                                   | must be a number
            FLOAT    | 0x1p3                                | must be a number
            FLOAT    | 1e999                                | is too large
            DECIMAL  | 1,5                                  | must be a decimal number
            DECIMAL  | １２                                  | must be a decimal number
            DECIMAL  | 1e1000                               | must have at most 1,000 digits
            DECIMAL  | 1e-99999999999999                    | must have at most 1,000 digits
            BOOL     | yes                                  | must be true or false
            UUID     | 1-1-1-1-1                            | must be a UUID
            UUID     | +190a1b2-c3d4-7e5f-8a9b-0c1d2e3f4a5b | must be a UUID
            TIME     | 2026-01-31T09:30:00                  | must end with a time zone offset
            TIME     | 2026-01-31                           | must have a time of day and an offset
            TIME     | 2026-01-31T24:00:00Z                 | must have a time of day from
            TIME     | 2026-01-31T09:30:00+24:00            | must be a time, such as
            TIME     | 0001-01-01T00:00:00+01:00            | must be in the years 1 to 9999
            DATE     | 2026-02-29                           | must be a day that the calendar has
            DATE     | 0000-01-01                           | must be in the years 1 to 9999
            DATE     | 2026-1-5                             | must be a date, such as
            DURATION | P1M                                  | must not use years or months
            DURATION | P                                    | must be an ISO 8601 duration
            DURATION | P1DT                                 | must be an ISO 8601 duration
            DURATION | P99999999999999999999D               | must be at most 10,000 years long
            """)
    void refuses(Scalar type, String text, String message) {
        assertThatThrownBy(() -> ScalarParser.parse(type, text))
                .isInstanceOf(ScalarParser.Invalid.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void anEnumListsItsVariants() {
        EnumType status = EnumType.of("Status", "open", "closed");

        assertThat(ScalarParser.parse(status, "closed")).isSameAs(status.variant("closed"));
        assertThatThrownBy(() -> ScalarParser.parse(status, "Open")).hasMessage("must be one of open, closed");
    }
}
