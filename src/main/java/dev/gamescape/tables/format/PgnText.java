package dev.gamescape.tables.format;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Sheet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The tags of the games in a PGN file, as a table with a row for each game. Moves are passed over, whatever the game.
 */
public final class PgnText {
    /** The roles of the three columns that every such table has. */
    public static final String COLUMNS = "row=White,column=Black,result=Result";

    private static final Pattern START =
            Pattern.compile("(?im)^[ \\t]*+\\[[ \\t]*+(event|white|black|result)[ \\t]++\"[^\"\\n]*+\"[ \\t]*+]");
    private static final int START_LENGTH = 10_000;

    /** A tag, a comment, or a word of the moves. A quote inside a tag's value is often not escaped. */
    private static final Pattern TOKEN = Pattern.compile("\\[[ \\t]*+(\\w++)[ \\t]++\"([^\\r\\n]{0,1000}?)\"[ \\t]*+]|"
            + "\\{[^}]*+}?|(?m:;|^%)[^\\r\\n]*+|([^\\s{;\\[]++|\\[)");

    private static final Pattern ENDING = Pattern.compile("1-0|0-1|1/2-1/2|\u00bd-\u00bd|\\*");

    private final Sheet sheet;
    private final ReadingLog log;
    private final List<String> header;
    private final Map<String, String> tags = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private String lastWord = "";
    private long gameLine;
    private long skipped;

    private PgnText(String name, List<String> header, ReadingLog log) {
        sheet = new Sheet(name);
        this.header = header;
        this.log = log;
    }

    /** Whether one of the first lines is a tag that a game must have. No one of them is needed. */
    public static boolean matches(String text) {
        return START.matcher(text)
                .region(0, Math.min(text.length(), START_LENGTH))
                .find();
    }

    /** The columns are White, Black and Result, and the other tags that are asked for. */
    public static Sheet read(String name, String text, Collection<String> otherTags, ReadingLog log) {
        List<String> header = Stream.concat(
                        Stream.of("White", "Black", "Result"),
                        otherTags.stream().filter(tag -> !tag.matches("(?i)white|black|result|[0-9]+")))
                .toList();
        PgnText games = new PgnText(name, header, log);
        games.sheet.add(1, header);
        games.scan(text);
        return games.sheet;
    }

    private void scan(String text) {
        long line = 1;
        int counted = 0;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            for (; counted < token.start(); counted++) {
                line += text.charAt(counted) == '\n'
                                || (text.charAt(counted) == '\r' && text.charAt(counted + 1) != '\n')
                        ? 1
                        : 0;
            }
            if (token.group(1) != null) {
                tag(token.group(1), token.group(2).replaceAll("\\\\([\"\\\\])", "$1"), line);
            } else if (token.group(3) != null) {
                lastWord = token.group(3);
            } else if (text.charAt(token.start()) == '{' && text.charAt(token.end() - 1) != '}') {
                throw new BadInputException(sheet.source() + ":" + line + ": a comment in braces is not closed");
            }
        }
        endGame();
        if (skipped > 0) {
            log.ignored(ReadingLog.count(skipped, "game") + " without a result or with an unknown player");
        }
    }

    /** A game begins after the moves of the one before, or, where games have no moves, with a tag that it had. */
    private void tag(String name, String value, long line) {
        if (!lastWord.isEmpty() || tags.containsKey(name)) {
            endGame();
        }
        gameLine = tags.isEmpty() ? line : gameLine;
        tags.put(name, value.strip());
    }

    private void endGame() {
        if (!tags.isEmpty()) {
            if (tags.getOrDefault("Result", "*").matches("[*?]?")) {
                tags.put("Result", ENDING.matcher(lastWord).matches() ? lastWord : "*");
            }
            List<String> cells = header.stream().map(this::required).toList();
            if (cells.get(2).equals("*") || cells.subList(0, 2).contains("?")) {
                skipped++;
            } else {
                sheet.add(gameLine, cells);
            }
        }
        tags.clear();
        lastWord = "";
    }

    private String required(String tag) {
        String value = tags.get(tag);
        if (value == null) {
            throw new BadInputException(sheet.source() + ":" + gameLine + ": this game has no tag " + Text.quoted(tag));
        }
        return value;
    }
}
