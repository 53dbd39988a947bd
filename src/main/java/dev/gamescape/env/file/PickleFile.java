package dev.gamescape.env.file;

import dev.gamescape.base.BadInputException;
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
 * One NumPy array in a pickle of protocol 2 to 5. The pickle's instructions are followed only so far as to build a
 * description of the calls that Python would make. No call is made, and the array is read off the description.
 */
final class PickleFile {
    private static final int PROTO = 0x80;

    private final ByteBuffer file;
    private final List<Object> stack = new ArrayList<>();
    private final Deque<Integer> marks = new ArrayDeque<>();
    private final Map<Integer, Object> memo = new HashMap<>();

    /** A call that was not made: the function's name, its arguments, and the state that its result would be given. */
    private record Call(String function, List<?> arguments, List<Object> state) {}

    private PickleFile(byte[] bytes) {
        file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static boolean matches(byte[] bytes) {
        return bytes.length > 1 && bytes[0] == (byte) PROTO && bytes[1] >= 2 && bytes[1] <= 5;
    }

    static NumpyArray read(byte[] bytes) {
        try {
            PickleFile pickle = new PickleFile(bytes);
            for (int code = pickle.unsigned(); code != '.'; code = pickle.unsigned()) {
                pickle.follow(code);
            }
            return array((Call) pickle.pop());
        } catch (ClassCastException | IndexOutOfBoundsException | NoSuchElementException e) {
            throw notAnArray("its parts do not fit together");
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
            case 'b' -> { // BUILD
                List<?> state = (List<?>) pop();
                ((Call) top()).state().addAll(state);
            }
            default -> stack.add(value(code));
        }
    }

    private Object value(int code) {
        return switch (code) {
            case 'N' -> "None";
            case 0x88, 0x89 -> code == 0x88; // NEWTRUE, NEWFALSE
            case 'K' -> (long) unsigned(); // BININT1
            case 'M' -> (long) Short.toUnsignedInt(file.getShort()); // BININT2
            case 'J' -> (long) file.getInt(); // BININT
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
                tuple(stack.size() - 2).stream().map(PickleFile::text).collect(Collectors.joining(".")); // STACK_GLOBAL
            case 'R' -> { // REDUCE
                List<?> arguments = (List<?>) pop();
                yield new Call((String) pop(), arguments, new ArrayList<>());
            }
            default ->
                throw notAnArray(
                        "it has instruction 0x" + Integer.toHexString(code) + " at byte " + (file.position() - 1));
        };
    }

    private static NumpyArray array(Call call) {
        if (call.function().matches("numpy\\._?core\\.multiarray\\._reconstruct")) {
            List<Object> state = call.state();
            return array(state.get(1), state.get(2), (Boolean) state.get(3), state.get(4));
        }
        if (call.function().matches("numpy\\._?core\\.numeric\\._frombuffer")) {
            List<?> given = call.arguments();
            return array(given.get(2), given.get(1), given.get(3).equals("F"), given.get(0));
        }
        throw notAnArray("it calls a function that does not build one");
    }

    private static NumpyArray array(Object shape, Object type, boolean columnMajor, Object data) {
        Call dtype = (Call) type;
        // Protocol 2 has no bytes, and writes them as a call that encodes text in Latin-1.
        ByteBuffer bytes = data instanceof Call encoded
                ? StandardCharsets.ISO_8859_1.encode(
                        (String) encoded.arguments().get(0))
                : (ByteBuffer) data;
        return new NumpyArray(
                ((List<?>) shape).stream().map(Long.class::cast).toList(),
                text(dtype.state().get(1)) + text(dtype.arguments().get(0)),
                columnMajor,
                bytes);
    }

    /** Python 2 wrote its strings as bytes. */
    private static String text(Object value) {
        return value instanceof ByteBuffer bytes
                ? StandardCharsets.ISO_8859_1.decode(bytes.duplicate()).toString()
                : (String) value;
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

    private static BadInputException notAnArray(String cause) {
        return new BadInputException("this pickle is not a single NumPy array of numbers: " + cause);
    }
}
