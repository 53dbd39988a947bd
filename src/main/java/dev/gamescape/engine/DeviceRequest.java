package dev.gamescape.engine;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The device that a user asked for.
 *
 * @param gpu which GPU, where one is used
 */
public record DeviceRequest(Kind kind, int gpu) {
    private static final Pattern NUMBERED = Pattern.compile("cuda:([0-9]{1,3})");

    /** {@code AUTO} is CUDA where it works, and otherwise the CPU. */
    public enum Kind {
        AUTO,
        CPU,
        CUDA
    }

    public String name() {
        return kind.name().toLowerCase(Locale.ROOT) + (gpu == 0 ? "" : ":" + gpu);
    }

    /** Reads {@code auto}, {@code cpu}, {@code cuda} or {@code cuda:N}. */
    public static DeviceRequest parse(String text) {
        Matcher numbered = NUMBERED.matcher(text);
        if (numbered.matches()) {
            return new DeviceRequest(Kind.CUDA, Integer.parseInt(numbered.group(1)));
        }
        return switch (text) {
            case "auto" -> new DeviceRequest(Kind.AUTO, 0);
            case "cpu" -> new DeviceRequest(Kind.CPU, 0);
            case "cuda" -> new DeviceRequest(Kind.CUDA, 0);
            case "gpu" -> throw new BadInputException("unknown device \"gpu\"; did you mean \"cuda\"?");
            default -> throw Spelling.unknown("device", text, List.of("auto", "cpu", "cuda", "cuda:0"));
        };
    }
}
