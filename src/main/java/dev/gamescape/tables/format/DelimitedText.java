package dev.gamescape.tables.format;

import dev.gamescape.base.BadInputException;
import dev.gamescape.tables.Limits;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.Sheet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Cuts text into cells: at tabs, semicolons, commas or spaces, or as printed Python tuples. */
public final class DelimitedText {
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|[^ \t]++");
    private static final Pattern TUPLE = Pattern.compile("\\(['\"0-9].*,.*,.*\\),?");
    private static final Pattern TUPLE_ITEM = Pattern.compile("'([^']*+)'|\"([^\"]*+)\"|[^,() ][^,()]*+");
    private static final Pattern SPACED_DECIMAL_COMMAS = Pattern.compile("[0-9],[0-9]++%? ++[-+]?[0-9]++,[0-9]");
    private static final Pattern COMMA_AND_SPACE = Pattern.compile(",[^0-9]|,$");
    private static final Pattern BREAK = Pattern.compile("\r\n?|\n");
    private static final Pattern START_LINE = Pattern.compile("line:? ([0-9]+)");

    /** Room for the maximum of strategies, at the 25 characters that NumPy writes for each. */
    private static final int MAX_LINE_LENGTH = 32 * Limits.MAX_STRATEGIES;

    private static final int VOTING_LINES = 9;
    private static final char SPACE = ' ';
    private static final char TUPLES = '(';

    private DelimitedText() {}

    public static Sheet read(String name, String text, ReadingLog log) {
        char delimiter = delimiter(text);
        log.format(
                delimiter == SPACE
                        ? "text with spaces"
                        : delimiter == TUPLES ? "Python tuples" : delimiter == '\t' ? "TSV" : "CSV");
        return delimiter == SPACE || delimiter == TUPLES
                ? matched(name, text, delimiter == SPACE ? WORD : TUPLE_ITEM)
                : csv(name, text, delimiter);
    }

    /** The last lines decide, since the first may be titles. The very last may be a footer, or have a note in it. */
    private static char delimiter(String text) {
        List<String> lines = lastLines(text, VOTING_LINES);
        char last = delimiter(text, lines.isEmpty() ? "" : lines.get(0));
        for (char other : "\t;,".toCharArray()) {
            long votes = lines.stream()
                    .filter(line -> line.indexOf(other) >= 0 && delimiter(text, line) == other)
                    .count();
            if (votes > 2 && 3 * votes >= 2L * lines.size()) {
                return other;
            }
        }
        return last;
    }

    private static char delimiter(String text, String last) {
        String outsideQuotes = QUOTED.matcher(last).replaceAll("");
        if (last.length() < 1000 && TUPLE.matcher(last).matches()) {
            return TUPLES;
        }
        boolean spaced = SPACED_DECIMAL_COMMAS.matcher(outsideQuotes).find()
                && !COMMA_AND_SPACE.matcher(outsideQuotes).find();
        for (char delimiter : (spaced ? "\t;" : "\t;,").toCharArray()) {
            if (outsideQuotes.indexOf(delimiter) >= 0) {
                return delimiter;
            }
        }
        // A lone word at the end of a file with commas is a row that was cut off.
        return !outsideQuotes.strip().contains(" ") && text.contains(",") ? (text.contains(";") ? ';' : ',') : SPACE;
    }

    /** Refuses text that is too large to cut into cells. */
    public static void requireWithinLimits(String name, String text) {
        requireShortLines(name, text);
        requireMemory(text);
    }

    private static void requireShortLines(String name, String text) {
        long line = 1;
        int length = 0;
        for (int at = 0; at < text.length(); at++) {
            char letter = text.charAt(at);
            line += letter == '\n' ? 1 : 0;
            length = letter == '\n' || letter == '\r' ? 0 : length + 1;
            if (length > MAX_LINE_LENGTH) {
                throw new BadInputException(name + ":" + line + ": the line is longer than the limit of "
                        + MAX_LINE_LENGTH + " characters");
            }
        }
    }

    /**
     * The file's bytes, its text and its lines are held at once. The collector would thrash for a minute before it gave
     * up.
     */
    private static void requireMemory(String text) {
        long lines = text.lines().filter(line -> !line.isBlank()).count();
        if (3L * text.length() + Row.OVERHEAD_BYTES * lines
                > Runtime.getRuntime().maxMemory()) {
            throw new OutOfMemoryError();
        }
    }

    /** Up to so many lines that are not blank, from the last backwards. */
    private static List<String> lastLines(String text, int count) {
        List<String> lines = new ArrayList<>();
        for (int end = text.length(); end > 0 && lines.size() < count; end--) {
            if (text.charAt(end - 1) > ' ') {
                int start = Math.max(text.lastIndexOf('\n', end - 1), text.lastIndexOf('\r', end - 1)) + 1;
                lines.add(text.substring(start, end).stripLeading());
                end = start + 1;
            }
        }
        return lines;
    }

    private static Sheet csv(String name, String text, char delimiter) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        Sheet sheet = new Sheet(name);
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                sheet.add(parser.getCurrentLineNumber(), Arrays.asList(record.values()));
            }
        } catch (IOException | UncheckedIOException e) {
            Matcher line = START_LINE.matcher(String.valueOf(e.getMessage()));
            throw new BadInputException(
                    name + (line.find() ? ":" + line.group(1) : "")
                            + ": not valid CSV: a quote is not closed, or text follows a closing one",
                    e);
        }
        return sheet;
    }

    private static Sheet matched(String name, String text, Pattern cell) {
        Sheet sheet = new Sheet(name);
        Iterator<String> lines = BREAK.splitAsStream(text).iterator();
        for (long number = 1; lines.hasNext(); number++) {
            sheet.add(
                    number,
                    cell.matcher(lines.next())
                            .results()
                            .map(found -> IntStream.rangeClosed(1, found.groupCount())
                                    .mapToObj(found::group)
                                    .filter(Objects::nonNull)
                                    .findFirst()
                                    .orElseGet(found::group))
                            .toList());
        }
        return sheet;
    }
}
