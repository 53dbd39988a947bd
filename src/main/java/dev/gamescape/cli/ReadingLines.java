package dev.gamescape.cli;

import dev.gamescape.tables.Reading;
import java.util.List;
import java.util.stream.Stream;

/** How a game's source was read, for {@code solve} and {@code train} to print. */
final class ReadingLines {
    private ReadingLines() {}

    static List<String> of(Reading reading) {
        return Stream.concat(
                        Stream.of(Format.line("Read as", reading.summary()), Format.line("Game", reading.game())),
                        noEffect(reading).stream())
                .toList();
    }

    static List<String> noEffect(Reading reading) {
        return reading.noEffect().isEmpty()
                ? List.of()
                : List.of(Format.line("Note", String.join(", ", reading.noEffect()) + " had no effect"));
    }
}
