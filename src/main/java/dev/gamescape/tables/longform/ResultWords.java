package dev.gamescape.tables.longform;

import dev.gamescape.tables.ScoreLine;
import java.util.regex.Pattern;

/** The words that stand for a game's result. */
public final class ResultWords {
    private static final Pattern WIN = Pattern.compile("(?i)(w|win|wins|won|victory|true|yes)\\.?");
    private static final Pattern LOSS = Pattern.compile("(?i)(l|loss|lose|loses|lost|defeat|false|no)\\.?");
    private static final Pattern DRAW = Pattern.compile(
            "(?i)(d|t|x|=|\u00bd|draw|drawn|drew|tie|tied|remis|stalemate|no.?winner|(tie.{1,2})?both.?(bad|"
                    + "good).?)\\.?");

    private ResultWords() {}

    static boolean isDraw(String cell) {
        return DRAW.matcher(cell).matches();
    }

    /** 1 for a win, 0 for a draw, -1 for a loss, and NaN for any other text. */
    static double margin(String cell) {
        return WIN.matcher(cell).matches() ? 1 : LOSS.matcher(cell).matches() ? -1 : isDraw(cell) ? 0 : Double.NaN;
    }

    /** Whether the cell is such a word, or a score line. */
    public static boolean isResult(String cell) {
        return !Double.isNaN(margin(cell)) || ScoreLine.matches(cell);
    }
}
