package dev.gamescape.env.file;

import dev.gamescape.base.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Cuts text into cells: at tabs, semicolons, commas or spaces, or as printed Python tuples. */
final class DelimitedText {
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|[^ \t]++");
    private static final Pattern TUPLE = Pattern.compile("\\(['\"0-9].*,.*,.*\\),?");
    private static final Pattern TUPLE_ITEM = Pattern.compile("'([^']*+)'|\"([^\"]*+)\"|[^,() ][^,()]*+");
    private static final Pattern SPACED_DECIMAL_COMMAS = Pattern.compile("[0-9],[0-9]++%? ++[-+]?[0-9]++,[0-9]");
    private static final Pattern COMMA_AND_SPACE = Pattern.compile(",[^0-9]|,$");
    private static final Pattern BREAK = Pattern.compile("\r\n?|\n");
    private static final Pattern START_LINE = Pattern.compile("line:? ([0-9]+)");

    /** Room for the most strategies, at the 25 characters that NumPy writes for each. */
    private static final int LONGEST_LINE = 32 * Limits.STRATEGIES;

    private DelimitedText() {}

    /** The last line decides how the text is cut: the first may be a title. */
    static Sheet read(String name, String text) {
        requireShortLines(name, text);
        requireMemory(text);
        String last = lastLine(text);
        String outsideQuotes = QUOTED.matcher(last).replaceAll("");
        if (last.length() < 1000 && TUPLE.matcher(last).matches()) {
            return matched(name, text, TUPLE_ITEM);
        }
        boolean spaced = SPACED_DECIMAL_COMMAS.matcher(outsideQuotes).find()
                && !COMMA_AND_SPACE.matcher(outsideQuotes).find();
        for (char delimiter : (spaced ? "\t;" : "\t;,").toCharArray()) {
            if (outsideQuotes.indexOf(delimiter) >= 0) {
                return csv(name, text, delimiter);
            }
        }
        // A lone word at the end of a file with commas is a row that was cut off.
        return !outsideQuotes.strip().contains(" ") && text.contains(",")
                ? csv(name, text, text.contains(";") ? ';' : ',')
                : matched(name, text, WORD);
    }

    private static void requireShortLines(String name, String text) {
        long line = 1;
        int length = 0;
        for (int at = 0; at < text.length(); at++) {
            char letter = text.charAt(at);
            line += letter == '\n' ? 1 : 0;
            length = letter == '\n' || letter == '\r' ? 0 : length + 1;
            if (length > LONGEST_LINE) {
                throw new BadInputException(
                        name + ":" + line + ": the line is longer than the limit of " + LONGEST_LINE + " characters");
            }
        }
    }

    /** The file's bytes, its text and its lines are held at once. Java would fight for a minute before it gave up. */
    private static void requireMemory(String text) {
        long lines = text.lines().filter(line -> !line.isBlank()).count();
        if (3L * text.length() + Line.OVERHEAD_BYTES * lines
                > Runtime.getRuntime().maxMemory()) {
            throw new OutOfMemoryError();
        }
    }

    private static String lastLine(String text) {
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) <= ' ') {
            end--;
        }
        return text.substring(Math.max(text.lastIndexOf('\n', end - 1), text.lastIndexOf('\r', end - 1)) + 1, end)
                .stripLeading();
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
