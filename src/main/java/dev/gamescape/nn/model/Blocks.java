package dev.gamescape.nn.model;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import dev.gamescape.base.Text;
import dev.gamescape.env.batch.Layout;
import dev.gamescape.game.ObservationSpace;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads {@code network.blocks}, such as {@code attention(part=units,width=32)}, for one player's observations. */
public final class Blocks {
    private static final Pattern CALL = Pattern.compile("(\\w+) *(?:\\((.*)\\))?");
    private static final int MAX_WIDTH = 4096;
    private static final int MAX_DEPTH = 64;

    /** Stored runs depend on these defaults. */
    private static final Map<String, Map<String, String>> KINDS = Map.of(
            "residual", Map.of("part", "", "width", "64", "depth", "2"),
            "attention", Map.of("part", "", "width", "64", "depth", "2", "heads", "4", "entities", ""));

    /** An array within the flat observation. */
    private record Part(int offset, int[] shape) {
        Part cutInto(int entities) {
            int size = Arrays.stream(shape).reduce(1, Math::multiplyExact);
            if (entities == 0 || size % entities != 0) {
                throw new BadInputException(size + " features do not make " + entities + " entities of equal size");
            }
            return new Part(offset, new int[] {entities, size / entities});
        }
    }

    private Blocks() {}

    /** The blocks, in the order of their parts. */
    public static List<Block> of(List<String> texts, ObservationSpace observations, Layout layout, Image.Axis axis) {
        Map<String, Part> parts = new LinkedHashMap<>();
        collect("", layout.observation(), parts);
        Map<Integer, Block> blocks = new TreeMap<>();
        for (String text : texts) {
            try {
                Block block = parse(text, new Part(0, observations.shape()), parts, axis);
                if (blocks.put(block.offset(), block) != null) {
                    throw new BadInputException("another block has the same part; use depth for more layers");
                }
            } catch (BadInputException e) {
                throw e.at("network.blocks: " + Text.printable(text));
            }
        }
        return List.copyOf(blocks.values());
    }

    /** The arrays in a {@link Layout}'s space, by their keys, with dots between those of nested spaces. */
    private static void collect(String key, @Nullable Object space, Map<String, Part> parts) {
        if (!(space instanceof Map<?, ?> described)) {
            return;
        }
        if (described.get("spaces") instanceof List<?> members) {
            for (int place = 0; place < members.size(); place++) {
                Object name = members.get(place) instanceof Map<?, ?> member && member.containsKey("key")
                        ? member.get("key")
                        : place;
                collect((key.isEmpty() ? "" : key + ".") + name, members.get(place), parts);
            }
        } else if (!key.isEmpty()
                && !"MultiDiscrete".equals(described.get("type"))
                && described.get("shape") instanceof List<?> shape
                && described.get("offset") instanceof Number offset) {
            parts.put(
                    key,
                    new Part(
                            offset.intValue(),
                            shape.stream()
                                    .mapToInt(axis -> ((Number) axis).intValue())
                                    .toArray()));
        }
    }

    private static Block parse(String text, Part whole, Map<String, Part> parts, Image.Axis axis) {
        Matcher call = CALL.matcher(text);
        Map<String, String> defaults = call.matches() ? KINDS.get(call.group(1)) : null;
        if (defaults == null) {
            throw new BadInputException("a block is residual(part=KEY,width=N,depth=N) "
                    + "or attention(part=KEY,width=N,depth=N,heads=N)");
        }
        Map<String, String> given = arguments(Objects.toString(call.group(2), ""), defaults);
        String key = given.getOrDefault("part", "");
        Part part = key.isEmpty() ? whole : parts.get(key);
        boolean attends = call.group(1).equals("attention");
        if (part != null && !given.getOrDefault("entities", "").isEmpty()) {
            part = part.cutInto(number(given, "entities"));
        }
        if (part == null || part.shape.length < 2 || part.shape.length > (attends ? 2 : 3)) {
            throw misfit(key, part, attends, parts);
        }
        return attends
                ? new AttentionBlock(
                        part.offset,
                        part.shape[0],
                        part.shape[1],
                        number(given, "width"),
                        number(given, "depth"),
                        number(given, "heads"))
                : new ResidualBlock(
                        part.offset,
                        Image.of(ObservationSpace.floats(part.shape), axis).orElseThrow(),
                        number(given, "width"),
                        number(given, "depth"));
    }

    private static BadInputException misfit(String key, @Nullable Part part, boolean attends, Map<String, Part> parts) {
        String known = parts.entrySet().stream()
                .map(each -> Text.printable(each.getKey()) + " " + Arrays.toString(each.getValue().shape))
                .collect(Collectors.joining(", "));
        String cause = part == null
                ? "the observation has no array " + Text.quoted(key)
                : "this needs " + (attends ? "the shape [entities, features]" : "two or three axes") + ", not "
                        + Arrays.toString(part.shape);
        return new BadInputException(cause + (parts.isEmpty() ? "" : "; part can name " + known));
    }

    private static Map<String, String> arguments(String text, Map<String, String> defaults) {
        Map<String, String> given = new HashMap<>(defaults);
        for (String argument : text.isBlank() ? new String[0] : text.split(",", -1)) {
            String[] sides = argument.split("=", 2);
            if (sides.length < 2) {
                throw new BadInputException("write each parameter as NAME=VALUE");
            }
            if (!defaults.containsKey(sides[0].strip())) {
                throw Spelling.unknown(
                        "parameter",
                        Text.printable(sides[0].strip()),
                        defaults.keySet().stream().sorted().toList());
            }
            given.put(sides[0].strip(), sides[1].strip());
        }
        return given;
    }

    private static int number(Map<String, String> given, String name) {
        String text = given.getOrDefault(name, "");
        if (!text.matches("[0-9]{1,9}")) {
            throw new BadInputException(name + " must be a whole number, not " + Text.quoted(text));
        }
        return Integer.parseInt(text);
    }

    static void requireSize(int width, int depth) {
        if (width < 1 || width > MAX_WIDTH || depth < 1 || depth > MAX_DEPTH) {
            throw new BadInputException("width must be from 1 to " + MAX_WIDTH + ", and depth from 1 to " + MAX_DEPTH);
        }
    }
}
