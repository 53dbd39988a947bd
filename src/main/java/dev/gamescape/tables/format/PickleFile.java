package dev.gamescape.tables.format;

import dev.gamescape.base.BadInputException;
import dev.gamescape.tables.format.PickledValues.Call;
import dev.gamescape.tables.format.PickledValues.Dict;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * NumPy arrays, lists and dicts in a pickle of protocol 2 to 5. The pickle's instructions are followed only so far as
 * to build a description of the calls that Python would make. No call is made, and the values are read off the
 * description.
 */
public final class PickleFile {
    private static final int PROTO = 0x80;

    private final ByteBuffer file;
    private final List<Object> stack = new ArrayList<>();
    private final Deque<Integer> marks = new ArrayDeque<>();
    private final Map<Integer, Object> memo = new HashMap<>();

    private PickleFile(byte[] bytes) {
        file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    public static boolean matches(byte[] bytes) {
        return bytes.length > 1 && bytes[0] == (byte) PROTO && bytes[1] >= 2 && bytes[1] <= 5;
    }

    public static DataNode read(byte[] bytes) {
        try {
            PickleFile pickle = new PickleFile(bytes);
            for (int code = pickle.unsigned(); code != '.'; code = pickle.unsigned()) {
                pickle.follow(code);
            }
            return new PickledValues(bytes.length).node(pickle.pop(), 0);
        } catch (ClassCastException | IndexOutOfBoundsException | NoSuchElementException e) {
            throw unreadable("its parts do not fit together");
        }
    }

    /** The codes are those of Python's pickletools. */
    private void follow(int code) {
        switch (code) {
            case PROTO -> file.get();
            case 0x95 -> file.getLong(); // FRAME
            case '(' -> marks.push(stack.size()); // MARK
            case 'q' -> memo.put(unsigned(), top()); // BINPUT
            case 0x94 -> memo.put(memo.size(), top()); // MEMOIZE
            case 0x98 -> top(); // READONLY_BUFFER
            case 'r' -> memo.put(file.getInt(), top()); // LONG_BINPUT
            case 'b' -> { // BUILD
                Object state = pop();
                ((Call) top()).state().addAll(state instanceof List<?> list ? list : List.of(state));
            }
            case 'a' -> addToTop(tuple(stack.size() - 1)); // APPEND
            case 's' -> addToTop(tuple(stack.size() - 2)); // SETITEM
            case 'e', 'u', 0x90 -> addToTop(tuple(marks.pop())); // APPENDS, SETITEMS, ADDITEMS
            default -> stack.add(value(code));
        }
    }

    @SuppressWarnings("unchecked") // Every ArrayList on the stack was made for any object.
    private void addToTop(List<Object> items) {
        Object target = top();
        (target instanceof Dict dict
                        ? dict.entries()
                        : target instanceof Call call ? call.state() : (ArrayList<Object>) target)
                .addAll(items);
    }

    private Object value(int code) {
        return switch (code) {
            case 'N' -> "None";
            case 0x88, 0x89 -> code == 0x88; // NEWTRUE, NEWFALSE
            case 'K' -> (long) unsigned(); // BININT1
            case 'M' -> (long) Short.toUnsignedInt(file.getShort()); // BININT2
            case 'J' -> (long) file.getInt(); // BININT
            case 0x8a -> whole(NumpyArray.take(file, unsigned())); // LONG1
            case 'G' -> Double.longBitsToDouble(Long.reverseBytes(file.getLong())); // BINFLOAT
            case ']', 0x8f -> new ArrayList<>(); // EMPTY_LIST, EMPTY_SET
            case '}' -> new Dict(new ArrayList<>()); // EMPTY_DICT
            case 'j' -> memo.getOrDefault(file.getInt(), "None"); // LONG_BINGET
            case 'C', 'U' -> NumpyArray.take(file, unsigned()); // SHORT_BINBYTES, SHORT_BINSTRING
            case 'B', 'T' -> NumpyArray.take(file, file.getInt()); // BINBYTES, BINSTRING
            case 0x8e, 0x96 -> NumpyArray.take(file, file.getLong()); // BINBYTES8, BYTEARRAY8
            case 0x8c, 'X' ->
                StandardCharsets.UTF_8 // SHORT_BINUNICODE, BINUNICODE
                        .decode(NumpyArray.take(file, code == 'X' ? file.getInt() : unsigned()))
                        .toString();
            case ')' -> List.of(); // EMPTY_TUPLE
            case 0x85, 0x86, 0x87 -> tuple(stack.size() - (code - 0x84)); // TUPLE1 to TUPLE3
            case 't' -> tuple(marks.pop()); // TUPLE
            case 'h' -> memo.getOrDefault(unsigned(), "None"); // BINGET
            case 'c' -> line() + "." + line(); // GLOBAL
            case 0x93 ->
                tuple(stack.size() - 2).stream()
                        .map(PickledValues::text)
                        .collect(Collectors.joining(".")); // STACK_GLOBAL
            case 'R', 0x81 -> { // REDUCE, NEWOBJ
                List<?> arguments = (List<?>) pop();
                yield new Call((String) pop(), arguments, new ArrayList<>());
            }
            default ->
                throw unreadable(
                        "it has instruction 0x" + Integer.toHexString(code) + " at byte " + (file.position() - 1));
        };
    }

    /** An integer of any length, with its lowest byte first. Python 2 wrote shapes so on Windows. */
    private static Object whole(ByteBuffer bytes) {
        byte[] highestFirst = new byte[Math.max(1, bytes.remaining())];
        for (int at = highestFirst.length - 1; bytes.hasRemaining(); at--) {
            highestFirst[at] = bytes.get();
        }
        BigInteger value = new BigInteger(highestFirst);
        return value.bitLength() < Long.SIZE ? value.longValue() : value;
    }

    private int unsigned() {
        return Byte.toUnsignedInt(file.get());
    }

    private String line() {
        StringBuilder line = new StringBuilder();
        for (int letter = unsigned(); letter != '\n'; letter = unsigned()) {
            line.append((char) letter);
        }
        return line.toString();
    }

    private Object top() {
        return stack.get(stack.size() - 1);
    }

    private Object pop() {
        return stack.remove(stack.size() - 1);
    }

    private List<Object> tuple(int from) {
        Objects.checkFromToIndex(from, stack.size(), stack.size());
        List<Object> items = stack.subList(from, stack.size());
        List<Object> tuple = List.copyOf(items);
        items.clear();
        return tuple;
    }

    static BadInputException unreadable(String cause) {
        return new BadInputException("this pickle holds no table of numbers: " + cause);
    }
}
