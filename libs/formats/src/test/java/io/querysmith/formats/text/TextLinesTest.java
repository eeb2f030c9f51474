package io.querysmith.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextLinesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            windows-1252 | café
            windows-1252 | What’s the “total” in 2019 – in €?
            windows-1252 | Größere Änderungen müssen schriftlich bestätigt werden, bevor sie gültig sind.
            windows-1252 | ¿Dónde está la contraseña del año pasado? Não há informação.
            windows-1250 | Jak zresetować hasło, jeśli nie pamiętam poprzedniego? Proszę się zalogować i wybrać właściwą opcję, a następnie potwierdzić zmianę.
            windows-1251 | Как сбросить пароль, если я не помню старый? Откройте настройки и выберите нужный пункт.
            GBK          | 如果我忘记了密码，应该怎么重新设置？请打开设置页面，然后选择你的账户，并且按照上面的说明进行操作。
            Shift_JIS    | パスワードを忘れた場合はどうすればいいですか。設定を開いて、アカウントを選択してください。
            """)
    void aCodePageIsToldFromItsTextHoweverLateThatComes(String codePage, String line) {
        String text = "plain\n".repeat(100_000) + line + "\n";

        assertThat(read(text.getBytes(Charset.forName(codePage))).substring(600_000))
                .isEqualTo(line + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x-MacRoman | Le café est fermé cet été
            windows-1257 | Kaip pakeisti slaptažodį?
            IBM850     | Wie ändere ich das?
            IBM850     | Größere Änderungen müssen bestätigt werden
            """)
    void aCodePageThatWouldBeMisreadIsRefused(String codePage, String line) {
        assertThatThrownBy(() -> read(("\n" + line).getBytes(Charset.forName(codePage))))
                .hasMessageContainingAll("line 2", "Save the file as UTF-8");
    }

    @Test
    void aFileOfTwoEncodingsIsRefusedAtALineThatDiffers() {
        String unicode = new String("Grüße\n".getBytes(UTF_8), ISO_8859_1);

        assertThatThrownBy(() -> read((unicode + "café\n").getBytes(ISO_8859_1)))
                .hasMessageContainingAll("line 2", "not valid UTF-8");
        assertThatThrownBy(() -> read(("café\n".repeat(99) + unicode).getBytes(ISO_8859_1)))
                .hasMessageContainingAll("line 100", "earlier ones are not");
    }

    private static String read(byte[] bytes) {
        return TextLines.text(new ByteArrayInputStream(bytes), "file");
    }
}
