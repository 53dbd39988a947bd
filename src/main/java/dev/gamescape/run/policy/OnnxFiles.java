package dev.gamescape.run.policy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.base.Text;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.game.Policy;
import dev.gamescape.policy.onnx.OnnxPolicy;
import dev.gamescape.policy.onnx.OnnxSession;
import dev.gamescape.psro.Mixture;
import dev.gamescape.solver.Vectors;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads ONNX files and our exports, and keeps their sessions until it is closed. */
final class OnnxFiles implements AutoCloseable {
    static final String INDEX = "mixture.json";

    private final Map<Path, OnnxSession> sessions = new HashMap<>();

    /** One network for every seat. PyTorch may have written its weights to a file beside it. */
    LoadedPolicy single(String name, Path file, EpisodeSource source) {
        return new LoadedPolicy(
                name,
                IntStream.range(0, source.players())
                        .mapToObj(player -> Mixture.of(policy(name, file, source, player)))
                        .toList(),
                Fingerprint.of(Stream.of(file, Path.of(file + ".data"))
                        .filter(Files::isRegularFile)
                        .toList()));
    }

    /** A folder with a list of networks and weights for each player. */
    LoadedPolicy export(String name, Path folder, EpisodeSource source) {
        Path index = folder.resolve(INDEX);
        JsonNode players = players(index, source.players());
        List<Path> files = new ArrayList<>(List.of(index));
        List<Mixture<Policy>> seats = new ArrayList<>();
        for (JsonNode members : players) {
            List<Policy> policies = new ArrayList<>();
            List<Double> weights = new ArrayList<>();
            for (JsonNode member : members) {
                if (member.path("weight").asDouble() > 0) {
                    Path file = folder.resolve(member.path("file").asText());
                    files.add(file);
                    policies.add(policy(file.toString(), file, source, seats.size()));
                    weights.add(member.path("weight").asDouble());
                }
            }
            seats.add(new Mixture<>(policies, Vectors.normalised(Vectors.of(weights.size(), weights::get))));
        }
        return new LoadedPolicy(name, seats, Fingerprint.of(files));
    }

    private static JsonNode players(Path index, int count) {
        byte[] bytes = Disk.read(index, Fingerprint.MAX_BYTES);
        try {
            JsonNode players = Json.read(bytes, JsonNode.class).path("players");
            if (!players.isArray() || players.size() != count) {
                throw new BadInputException("\"players\" needs a list for each of the game's " + count + " players");
            }
            players.forEach(OnnxFiles::requireMixture);
            return players;
        } catch (BadInputException e) {
            throw e.at(index.toString());
        }
    }

    private static void requireMixture(JsonNode members) {
        double[] weights = Vectors.of(
                members.size(),
                at -> members.path(at).path("weight").isNumber()
                        ? members.path(at).path("weight").asDouble()
                        : Double.NaN);
        if (!Arrays.stream(weights).allMatch(weight -> weight >= 0 && Double.isFinite(weight))
                || Vectors.sum(weights) == 0) {
            throw new BadInputException("each member needs a \"weight\" of 0 or more, and each player one above 0");
        }
        for (JsonNode member : members) {
            String file = member.path("file").asText();
            if (!file.matches("[^/\\\\:\\p{Cc}]+")) {
                throw new BadInputException("a member's \"file\" must lie in this folder, unlike " + Text.quoted(file));
            }
        }
    }

    private Policy policy(String name, Path file, EpisodeSource source, int player) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file + ": no such file");
        }
        return new OnnxPolicy(name, sessions.computeIfAbsent(file, OnnxSession::new), source, player);
    }

    @Override
    public void close() {
        sessions.values().forEach(OnnxSession::close);
        sessions.clear();
    }
}
