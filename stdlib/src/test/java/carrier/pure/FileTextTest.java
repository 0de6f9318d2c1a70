package carrier.pure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.value.Failure;
import carrier.value.FileValue;
import carrier.value.Limits;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileTextTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            Café,東京 😀                           => UTF-8          =>
            Café,東京                              => UTF-8          => iso-8859-1
            Café,東京 😀                           => x-UTF-16LE-BOM =>
            Café,東京                              => UTF-16         => utf-8
            Café,東京                              => UTF-16LE       =>
            имя;город 1;2                          => UTF-16BE       =>
            東京                                   => UTF-16LE       => utf-16le
            Café                                   => X-UTF-32LE-BOM =>
            Größe; 5 € – „süß“; l’été; informações => windows-1252   =>
            ¿Qué? 3 m² ½ Škoda créée päällä        => windows-1252   =>
            5 € café                               => windows-1252   => iso-8859-1
            Привет                                 => windows-1251   => windows-1251
            東京                                   => Shift_JIS      => shift_jis
            東京                                   => ISO-2022-JP    => iso-2022-jp
            """)
    void textIsReadAsItWasSaved(String text, String saved, String declared) {
        assertThat(read(text.getBytes(Charset.forName(saved)), declared)).isEqualTo(text);
    }

    @Test
    void westernSignsAndAccentsAreNotTakenForAnotherCodePage() {
        String text = "£5,£bn,5 m³,1½,Café®,¡Él!,¿Qué?,così,Søren,Þórður,AÇÃO,créée,„Größe“,«été»,3×4,±5 °C,5 µm,nº 1";

        assertThat(read(text.getBytes(Charset.forName("windows-1252")), null)).isEqualTo(text);
    }

    @Test
    void aMarkIsDroppedAndAnEmptyFileIsEmpty() {
        assertThat(read("\uFEFFa\r\n".getBytes(StandardCharsets.UTF_8), null)).isEqualTo("a\r\n");
        assertThat(read(new byte[0], null)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            Привет мир => windows-1251 =>         => neither Unicode nor Windows-1252 (see line 1)
            Café,2     => x-MacRoman   =>         => neither Unicode nor Windows-1252
            Café,2     => IBM850       =>         => neither Unicode nor Windows-1252
            Wrocław    => windows-1250 =>         => neither Unicode nor Windows-1252
            Łukasz     => windows-1250 =>         => neither Unicode nor Windows-1252
            Dvořák     => windows-1250 =>         => neither Unicode nor Windows-1252
            Çağrı      => windows-1254 =>         => neither Unicode nor Windows-1252
            Müller     => x-MacRoman   =>         => neither Unicode nor Windows-1252
            山田太郎       => Shift_JIS    =>         => neither Unicode nor Windows-1252
            王小明        => GBK          =>         => neither Unicode nor Windows-1252
            김민수        => EUC-KR       =>         => neither Unicode nor Windows-1252
            CafÃ© thé  => windows-1252 =>         => partly UTF-8
            Café,2     => windows-1252 => utf-8   => not valid UTF-8 at byte 4
            Café,2     => windows-1252 => klingon => charset that is not known
            """)
    void textThatWouldBeMisreadIsRefused(String text, String saved, String declared, String cause) {
        assertThatThrownBy(() -> read(text.getBytes(Charset.forName(saved)), declared))
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "504b03041400,ZIP archive",
        "d0cf11e0a1b11ae1,.xls",
        "255044462d312e37,a PDF",
        "612c620a312c00320a,binary data",
        "0102030405,binary data",
        "fffe610000006200,binary data",
        "fffe610062,not valid UTF-16"
    })
    void whatIsNoTextIsNamed(String hex, String cause) {
        assertThatThrownBy(() -> read(HexFormat.of().parseHex(hex), null))
                .isInstanceOfSatisfying(
                        Failure.class, failure -> assertThat(failure.status()).isEqualTo(422))
                .hasMessageContaining("`sheet.csv`")
                .hasMessageContaining(cause);
    }

    @Test
    void aLargeFileIsRefusedUnread() {
        FileValue large = new FileValue("a", "text/csv", Limits.STRING_LENGTH + 1L, "", offset -> {
            throw new AssertionError("It was opened");
        });

        assertThatThrownBy(() -> FileText.of(large)).hasMessageContaining("larger than 16 MiB");
    }

    private static String read(byte[] bytes, String charset) {
        return FileText.of(
                FileValue.of("sheet.csv", charset == null ? "text/csv" : "text/csv; charset=" + charset, bytes));
    }
}
