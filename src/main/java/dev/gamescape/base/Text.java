package dev.gamescape.base;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Text as people save it: its encodings, and its numbers. */
public final class Text {
    /** A number in decimal, with or without an exponent. */
    public static final Pattern NUMBER = Pattern.compile("[-+]?([0-9]++\\.?[0-9]*+|\\.[0-9]++)([eE][-+]?[0-9]{1,4})?");

    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private Text() {}

    /** UTF-16 where the first bytes show it; else UTF-8; else, for bytes that are not valid UTF-8, Windows-1252. */
    public static String decode(byte[] bytes) {
        String text;
        try {
            text = isAscii(bytes)
                    ? new String(bytes, StandardCharsets.ISO_8859_1)
                    : unicodeOf(bytes)
                            .newDecoder()
                            .decode(ByteBuffer.wrap(bytes))
                            .toString();
        } catch (CharacterCodingException notUnicode) {
            text = new String(bytes, Charset.forName("windows-1252"));
        }
        return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    }

    /** Such text needs no decoder, whose buffer would be twice the size of the file. */
    private static boolean isAscii(byte[] bytes) {
        return IntStream.range(0, bytes.length).allMatch(at -> bytes[at] > 0);
    }

    private static Charset unicodeOf(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
            return StandardCharsets.UTF_16LE;
        }
        boolean bigEndian = bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF);
        return bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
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
