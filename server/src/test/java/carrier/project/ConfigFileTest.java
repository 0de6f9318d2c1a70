package carrier.project;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Diagnostics;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigFileTest {
    private final Diagnostics diagnostics = new Diagnostics();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[package]\nname = \"лавка\"\nversion = \"1.0\"\n",
                "\uFEFF[package]\r\nname = \"лавка\"\r\nversion = \"1.0\"",
                "[package]\rname = \"лавка\"\rversion = \"1.0\"\r",
                "# ours\n[ package ]\n\tversion='1.0' # first\n\"name\"='лавка'",
                "package = { name = \"лавка\", version = \"1.0\" }",
                "package.name = \"лавка\"\npackage.version = \"1.0\""
            })
    void readsThePackage(String text) {
        assertThat(read(text)).isEqualTo(new PackageInfo("лавка", "1.0"));
        assertThat(reported()).isEmpty();
    }

    @Test
    void anEmptyFileIsFine() {
        assertThat(read("")).isEqualTo(PackageInfo.NONE);
        assertThat(reported()).isEmpty();
    }

    @Test
    void warnsOfWhatItDoesNotKnowOnItsLine() {
        PackageInfo info = read("""
                version = "2"
                [package]
                # was, verison = 1
                name = "shop"
                verison = "1"

                [server.http]
                port = 1
                """);
        assertThat(info).isEqualTo(new PackageInfo("shop", null));
        assertThat(reported())
                .containsExactly(
                        "WARNING 1 unknown key `version`",
                        "WARNING 5 unknown key `verison` in `[package]`",
                        "WARNING 7 unknown table `server`");
        assertThat(diagnostics.all().get(1).help()).isEqualTo("did you mean `version`?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"name = shop", "name = \"shop", "name = “shop”", "name", "version = \"2\"", "[package]"})
    void aSyntaxErrorNamesItsLine(String line) {
        read("\uFEFF[package]\r\nversion = \"1\"\r\n" + line + "\r\n\r\n# end\r\n");
        assertThat(reported()).singleElement().asString().startsWith("ERROR 3 this is not valid TOML");
    }

    @Test
    void namesACharacterThatCannotBeSeen() {
        read("[package]\nname\u00A0= \"shop\"");
        assertThat(reported()).containsExactly("ERROR 2 this is not valid TOML: unexpected no-break space");
    }

    @Test
    void aValueOfTheWrongTypeIsAnError() {
        read("[package]\nversion = 1.0\nname = [\"a\"]");
        assertThat(reported()).containsExactly("ERROR 2 `version` must be a string", "ERROR 3 `name` must be a string");
    }

    private PackageInfo read(String text) {
        return ConfigFile.read(Text.decode("carrier.toml", StandardCharsets.UTF_8.encode(text)), diagnostics);
    }

    private List<String> reported() {
        return diagnostics.all().stream()
                .map(found -> found.severity() + " " + found.span().line() + " " + found.message())
                .toList();
    }
}
