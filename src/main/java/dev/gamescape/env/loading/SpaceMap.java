package dev.gamescape.env.loading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.Json;
import dev.gamescape.env.batch.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where each feature and each option of a player's earlier spaces lies in their grown ones. Names decide where the game
 * has them; otherwise a part keeps its key, and grows at its end.
 *
 * @param features the new place of each feature
 * @param components the new place of each component of an action
 * @param options for each of those, the new place of each of its options
 */
public record SpaceMap(int[] features, int[] components, int[][] options) {
    /** Empty if something that the policies saw or did is gone. */
    public static Optional<SpaceMap> of(PlayerSpaces was, PlayerSpaces now) {
        Optional<int[]> features = places(was.layout().features(), now.layout().features())
                .or(() -> places(featureKeys(was), featureKeys(now)))
                .or(() -> inPlace(size(was.shape()), size(now.shape()))
                        .filter(all -> Arrays.equals(was.shape(), now.shape()) || (isPlain(was) && isPlain(now))));
        int before = was.sizes().length;
        Optional<int[]> components = places(names(was), names(now)).or(() -> inPlace(before, now.sizes().length));
        if (features.isEmpty() || components.isEmpty() || was.box() != now.box()) {
            return Optional.empty();
        }
        int[][] options = IntStream.range(0, before)
                .mapToObj(component -> options(was, component, now, components.get()[component]))
                .flatMap(Optional::stream)
                .toArray(int[][]::new);
        return options.length == before
                ? Optional.of(new SpaceMap(features.get(), components.get(), options))
                : Optional.empty();
    }

    /** Whether everything is where it was. */
    boolean keepsPlaces() {
        return Stream.concat(Stream.of(features, components), Stream.of(options))
                .allMatch(places -> IntStream.range(0, places.length).allMatch(index -> places[index] == index));
    }

    private static Optional<int[]> options(PlayerSpaces was, int from, PlayerSpaces now, int to) {
        int before = was.strategies().isEmpty()
                ? was.sizes()[from]
                : was.strategies().size();
        int after =
                now.strategies().isEmpty() ? now.sizes()[to] : now.strategies().size();
        Layout.Component old = was.layout().components().get(from);
        Layout.Component grown = now.layout().components().get(to);
        List<String> oldNames = was.strategies().isEmpty() ? old.options() : was.strategies();
        List<String> newNames = now.strategies().isEmpty() ? grown.options() : now.strategies();
        Optional<int[]> named = places(oldNames, newNames);
        if (named.isPresent() || (before != after && !oldNames.isEmpty() && !newNames.isEmpty())) {
            return named;
        }
        return places(numbers(old.start(), before), numbers(grown.start(), after))
                .or(() -> inPlace(before, after));
    }

    private static List<String> numbers(int start, int count) {
        return IntStream.range(start, start + count).mapToObj(Integer::toString).toList();
    }

    private static List<String> names(PlayerSpaces player) {
        List<String> names = player.layout().components().stream()
                .limit(player.sizes().length)
                .map(Layout.Component::name)
                .toList();
        return names.contains("") ? List.of() : names;
    }

    /** The place of each earlier name among the later ones, if all are there and none is there twice. */
    private static Optional<int[]> places(List<String> was, List<String> now) {
        Map<String, Integer> places = new HashMap<>();
        now.forEach(name -> places.putIfAbsent(name, places.size()));
        return was.isEmpty()
                        || places.size() < now.size()
                        || Set.copyOf(was).size() < was.size()
                        || !places.keySet().containsAll(was)
                ? Optional.empty()
                : Optional.of(was.stream()
                        .mapToInt(name -> requireNonNull(places.get(name)))
                        .toArray());
    }

    private static Optional<int[]> inPlace(int before, int after) {
        return before <= after ? Optional.of(IntStream.range(0, before).toArray()) : Optional.empty();
    }

    private static int size(int[] shape) {
        return Arrays.stream(shape).reduce(1, Math::multiplyExact);
    }

    private static JsonNode observation(PlayerSpaces player) {
        return Json.read(Json.compact(player.layout().observation()).getBytes(UTF_8), JsonNode.class);
    }

    /** Whether the observation is one vector. */
    private static boolean isPlain(PlayerSpaces player) {
        JsonNode space = observation(player);
        JsonNode part = space.path("spaces").size() == 1 ? space.path("spaces").get(0) : space;
        return !part.has("spaces") && !part.has("nvec") && part.path("shape").size() <= 1;
    }

    /** For each feature, the keys that lead to its part, and its indices there. */
    private static List<String> featureKeys(PlayerSpaces player) {
        List<String> keys = new ArrayList<>();
        addKeys(observation(player), "", keys);
        // A padded observation has more features than its space.
        while (keys.size() < size(player.shape())) {
            keys.add("padding " + keys.size());
        }
        return keys;
    }

    private static void addKeys(JsonNode space, String path, List<String> keys) {
        if (space.has("spaces") || space.has("nvec")) {
            JsonNode parts = space.has("spaces") ? space.get("spaces") : space.get("nvec");
            for (int index = 0; index < parts.size(); index++) {
                JsonNode part = parts.get(index);
                addKeys(part, path + "/" + part.path("key").asText(Integer.toString(index)), keys);
            }
            return;
        }
        JsonNode shape = space.path("shape");
        int size = space.isNumber() ? space.asInt() : space.path("size").asInt();
        for (int feature = 0; feature < size; feature++) {
            StringBuilder key = new StringBuilder(path);
            int rest = feature + space.path("start").asInt();
            for (int axis = shape.size() - 1; axis > 0; axis--) {
                key.append(' ').append(rest % shape.get(axis).asInt());
                rest /= shape.get(axis).asInt();
            }
            keys.add(key.append(' ').append(rest).toString());
        }
    }
}
