package dev.gamescape.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
    private static final String TABLE = "winner,loser\r\nrock,paper\r\nPokémon,Größe\0\r\n";

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true"})
    void unicodeGivesTheSameTextWithoutItsMark(String charset, boolean marked) {
        byte[] bytes = ((marked ? "\uFEFF" : "") + TABLE).getBytes(Charset.forName(charset));
        assertThat(Text.decode("games.csv", bytes)).isEqualTo(TABLE);
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, é, 4", "x-MacRoman, é, 4", "Shift_JIS, 火, 4", "UTF-16LE, e, 1", "UTF-16BE, e, 1"})
    void otherBytesAreRefusedWithTheirLineAndHowToSaveThem(String charset, String name, int line) {
        byte[] bytes = ("winner,loser\r\na,b\r\nb,c\r\n" + name + ",a\r\n").getBytes(Charset.forName(charset));
        assertThatThrownBy(() -> Text.decode("games.csv", bytes))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("games.csv:" + line + ": this is not UTF-8 text; save the file as UTF-8");
    }
}
