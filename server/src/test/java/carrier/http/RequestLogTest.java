package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestLogTest {
    @ParameterizedTest
    @CsvSource({"false, 127.0.0.1", "true, 192.0.2.9"})
    void aForwardedAddressCountsOnlyBehindATrustedProxy(boolean trusted, String address) {
        try (TestService api = TestService.start("service A { server { trust_proxy: " + trusted + " } }")) {
            JsonNode line = api.logOf(
                    api.with("X-Forwarded-For", "198.51.100.1, 192.0.2.9").get("/health"));
            assertThat(line.at("/fields/address").asText()).isEqualTo(address);
            assertThat(line.at("/fields/status").asInt()).isEqualTo(200);
            assertThat(line.get("level").asText()).isEqualTo("info");
        }
    }

    @Test
    void productionLogsASuccessOnlyAtDebug() {
        try (TestService api = TestService.start("service A {}", Map.of("CARRIER_ENV", "production"))) {
            assertThat(api.logOf(api.get("/health")).get("level").asText()).isEqualTo("debug");
            assertThat(api.logOf(api.get("/nowhere")).get("level").asText()).isEqualTo("warn");
        }
    }
}
