package dev.gamescape.env.loading;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What a compiled class uses, by chapter 4 of the Java Virtual Machine Specification. */
final class ClassFile {
    private static final int UTF8 = 1;
    private static final int STRING = 8;
    private static final int FIELD = 9;
    private static final int INTERFACE_METHOD = 11;

    /** By tag, the bytes of an entry of the constant pool, or of its length for text. */
    private static final int[] SIZES = {0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

    private final byte[] bytes;
    private final ByteBuffer file;
    private final int[] offsets;
    private final List<String> used = new ArrayList<>();
    private final List<String> methods = new ArrayList<>();

    ClassFile(byte[] content) throws IOException {
        bytes = content.clone();
        file = ByteBuffer.wrap(bytes).position(8);
        offsets = new int[file.getChar()];
        for (int entry = 1; entry < offsets.length; ) {
            offsets[entry] = file.position();
            int tag = file.get();
            skip(SIZES[tag] + (tag == UTF8 ? file.getChar(file.position()) : 0));
            entry += SIZES[tag] == Long.BYTES ? 2 : 1;
        }
        for (int entry : entries(FIELD, INTERFACE_METHOD)) {
            used.add(text(reference(reference(entry))));
        }
        skip(4);
        used.add(text(reference(file.getChar())));
        for (int interfaces = file.getChar(); interfaces > 0; interfaces--) {
            used.add(text(reference(file.getChar())));
        }
        members(new ArrayList<>());
        members(methods);
    }

    /** The classes that it extends, or whose fields or methods it refers to, as in {@code java/util/List}. */
    List<String> used() {
        return used;
    }

    /** Its string constants. */
    List<String> strings() throws IOException {
        List<String> strings = new ArrayList<>();
        for (int entry : entries(STRING, STRING)) {
            strings.add(text(reference(entry)));
        }
        return strings;
    }

    /** Whether any name in it, of a class or of a method, matches a pattern. */
    boolean mentions(String pattern) throws IOException {
        for (int entry : entries(UTF8, UTF8)) {
            if (text(entry).matches(pattern)) {
                return true;
            }
        }
        return false;
    }

    boolean isProgram() {
        return methods.contains("main");
    }

    /** Its bytes with every line number blank, so that a comment changes nothing. */
    byte[] withoutLines() {
        return bytes;
    }

    private void members(List<String> names) throws IOException {
        for (int count = file.getChar(); count > 0; count--) {
            skip(2);
            names.add(text(file.getChar()));
            skip(2);
            attributes();
        }
    }

    private void attributes() throws IOException {
        for (int count = file.getChar(); count > 0; count--) {
            String name = text(file.getChar());
            int length = file.getInt();
            int end = file.position() + length;
            if (name.equals("LineNumberTable")) {
                Arrays.fill(bytes, file.position(), end, (byte) 0);
            } else if (name.equals("Code")) {
                skip(4);
                skip(file.getInt());
                skip(8 * file.getChar());
                attributes();
            }
            file.position(end);
        }
    }

    private int[] entries(int firstTag, int lastTag) {
        return IntStream.range(1, offsets.length)
                .filter(entry ->
                        offsets[entry] > 0 && bytes[offsets[entry]] >= firstTag && bytes[offsets[entry]] <= lastTag)
                .toArray();
    }

    private int reference(int entry) {
        return file.getChar(offsets[entry] + 1);
    }

    private String text(int entry) throws IOException {
        return new DataInputStream(new ByteArrayInputStream(bytes, offsets[entry] + 1, bytes.length)).readUTF();
    }

    private void skip(int count) {
        file.position(file.position() + count);
    }
}
