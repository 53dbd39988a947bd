package dev.gamescape.policy.onnx;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.BadInputException;
import dev.gamescape.policy.onnx.OnnxSession.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/** Finds the part of a Dict or a Tuple that an input of a model is for, and refuses to guess. */
final class ObservationParts {
    private final List<Part> parts = new ArrayList<>();
    private final BiPredicate<Input, JsonNode> fits;

    /** A space that has no parts itself, and the keys that lead to it. A Tuple's keys are its places. */
    private record Part(List<String> keys, JsonNode space) {
        /** The letters of the longest run of its last keys that a name holds, and more if the name ends so. */
        int match(String name) {
            String words = words(name.replaceFirst(":\\d+$", ""));
            for (int first = 0; first < keys.size(); first++) {
                String own = words(String.join("_", keys.subList(first, keys.size())));
                if (words.contains(own)) {
                    return own.length() + (words.endsWith(own) ? words.length() : 0);
                }
            }
            return 0;
        }

        @Override
        public String toString() {
            return String.join(".", keys);
        }
    }

    /** Takes the observation of a {@code Layout}. */
    ObservationParts(JsonNode space, BiPredicate<Input, JsonNode> fits) {
        this.fits = fits;
        collect(List.of(), space);
    }

    private void collect(List<String> keys, JsonNode space) {
        JsonNode members = space.path("spaces");
        if (members.isMissingNode()) {
            parts.add(new Part(keys, space));
        }
        for (int place = 0; place < members.size(); place++) {
            List<String> longer = new ArrayList<>(keys);
            longer.add(members.get(place).path("key").asText(Integer.toString(place)));
            collect(longer, members.get(place));
        }
    }

    private static String words(String name) {
        return ("_" + name + "_").toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "_");
    }

    /** Whether its name ends in a key that says what it is, as {@code obs_enemy_mask} may. */
    boolean isNamedBy(Input input) {
        return parts.stream()
                .anyMatch(part -> part.match(input.name()) > words(input.name()).length()
                        && part.toString().matches(".*\\p{L}.*")
                        && fits.test(input, part.space));
    }

    /**
     * The part with the longest key that fits an input. Where each part has an input, one without a key takes the part
     * that it is numbered as, or else the only one left that has its shape.
     */
    Optional<JsonNode> of(Input input, List<Input> all) {
        List<Part> found = byKey(input);
        if (found.isEmpty() && all.size() == parts.size()) {
            List<Part> taken =
                    all.stream().flatMap(other -> byKey(other).stream()).toList();
            found = parts.stream()
                    .filter(part -> !taken.contains(part) && fits.test(input, part.space))
                    .toList();
            Part placed = parts.get(all.indexOf(input));
            boolean ordered = words(input.name()).endsWith("_" + all.indexOf(input) + "_")
                    || placed.toString().matches("[\\d.]*");
            found = ordered && found.contains(placed) ? List.of(placed) : found;
        }
        if (found.size() > 1) {
            throw new BadInputException("its input " + input + " could be the observation's part "
                    + found.stream().map(Part::toString).collect(Collectors.joining(" or "))
                    + "; end the input's name in that part's key");
        }
        return found.stream().findFirst().map(Part::space);
    }

    private List<Part> byKey(Input input) {
        List<Part> fitting =
                parts.stream().filter(part -> fits.test(input, part.space)).toList();
        int longest = fitting.stream()
                .mapToInt(part -> part.match(input.name()))
                .max()
                .orElse(0);
        return fitting.stream()
                .filter(part -> longest > 0 && part.match(input.name()) == longest)
                .toList();
    }
}
