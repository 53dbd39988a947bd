package dev.gamescape.nn.device;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The device that a user asked for.
 *
 * @param gpu the one GPU to use, or null for all that work
 */
public record DeviceRequest(Kind kind, @Nullable Integer gpu) {
    private static final Pattern NUMBERED = Pattern.compile("cuda:([0-9]{1,3})");

    /** {@code AUTO} is CUDA where it works, and otherwise the CPU. */
    public enum Kind {
        AUTO,
        CPU,
        CUDA
    }

    public String name() {
        return kind.name().toLowerCase(Locale.ROOT) + (gpu == null ? "" : ":" + gpu);
    }

    /** The GPUs to try, of the {@code count} that were found. Trying the first says why there are none. */
    List<Integer> among(int count) {
        return gpu != null
                ? List.of(gpu)
                : IntStream.range(0, Math.max(1, count)).boxed().toList();
    }

    /** Reads {@code auto}, {@code cpu}, {@code cuda} or {@code cuda:N}. */
    public static DeviceRequest parse(String text) {
        Matcher numbered = NUMBERED.matcher(text);
        if (numbered.matches()) {
            return new DeviceRequest(Kind.CUDA, Integer.parseInt(numbered.group(1)));
        }
        return switch (text) {
            case "auto" -> new DeviceRequest(Kind.AUTO, null);
            case "cpu" -> new DeviceRequest(Kind.CPU, null);
            case "cuda" -> new DeviceRequest(Kind.CUDA, null);
            case "gpu" -> throw new BadInputException("unknown device \"gpu\"; did you mean \"cuda\"?");
            default -> throw Spelling.unknown("device", text, List.of("auto", "cpu", "cuda", "cuda:0"));
        };
    }
}
