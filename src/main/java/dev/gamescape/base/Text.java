package dev.gamescape.base;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Text as people save it: its encoding, and its numbers. */
public final class Text {
    /** A number in decimal, with or without an exponent. */
    public static final Pattern NUMBER = Pattern.compile("[-+]?([0-9]++\\.?[0-9]*+|\\.[0-9]++)([eE][-+]?[0-9]{1,4})?");

    private Text() {}

    /**
     * The text of the file called {@code name}: UTF-8, or UTF-16 if a byte order mark says so. Other bytes are refused,
     * since a guess at their encoding can change names without a word.
     */
    public static String decode(String name, byte[] bytes) {
        StringWriter decoded = new StringWriter(bytes.length);
        try (Reader reader = new UnicodeReader(new ByteArrayInputStream(bytes))) {
            reader.transferTo(decoded);
        } catch (IOException e) {
            String garbled = new String(bytes, StandardCharsets.UTF_8);
            throw notUtf8(
                    name,
                    garbled.substring(0, garbled.indexOf('\uFFFD') + 1).lines().count());
        }
        String text = decoded.toString();
        // UTF-16 without its mark is valid UTF-8, with a zero beside each letter.
        if (text.lastIndexOf('\0', 1) >= 0) {
            throw notUtf8(name, 1);
        }
        return text;
    }

    private static BadInputException notUtf8(String name, long line) {
        return new BadInputException(name + ":" + line + ": this is not UTF-8 text; save the file as UTF-8, "
                + "which Excel calls \"CSV UTF-8\"");
    }

    /** A decimal, or a ratio of two such as -1/3. NaN for other text. */
    public static double ratio(String text) {
        int slash = text.indexOf('/');
        return slash < 0
                ? decimal(text)
                : decimal(text.substring(0, slash).strip())
                        / decimal(text.substring(slash + 1).strip());
    }

    private static double decimal(String text) {
        return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    /** Without the spaces at its ends, also those that do not break a line. */
    public static String trimmed(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (from < to && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isSpace(char letter) {
        return letter <= ' ' || Character.isSpaceChar(letter) || letter == '\u200b' || letter == '\uFEFF';
    }

    /** A user's text, safe to print: it has no line break or terminal control character. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
    }

    /** The beginning of a user's text, in quotes, for a message. */
    public static String quoted(String text) {
        return "\"" + printable(text.length() > 40 ? text.substring(0, 40) + "..." : text) + "\"";
    }

    /** A text file that lies beside a class. */
    public static String resource(Class<?> neighbour, String name) {
        try (InputStream in = Objects.requireNonNull(neighbour.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An index from 0 as an ordinal: "first" for 0, and "11th" for 10. */
    public static String ordinal(int index) {
        List<String> words =
                List.of("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth");
        int number = index + 1;
        boolean regular = number % 100 / 10 == 1 || number % 10 == 0 || number % 10 > 3;
        return index < words.size()
                ? words.get(index)
                : number + (regular ? "th" : List.of("st", "nd", "rd").get(number % 10 - 1));
    }
}
