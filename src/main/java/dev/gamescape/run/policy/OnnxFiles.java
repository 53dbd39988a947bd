package dev.gamescape.run.policy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.base.Text;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.loading.GameLoader;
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

/** Reads ONNX files and our exports, and keeps their sessions until it is closed. */
final class OnnxFiles implements AutoCloseable {
    static final String INDEX = "mixture.json";

    private final Map<Path, OnnxSession> sessions = new HashMap<>();

    private final GameLoader games;

    OnnxFiles(GameLoader games) {
        this.games = games;
    }

    /** One network for every seat. The user is told how it is read. */
    LoadedPolicy single(String name, Path file, EpisodeSource source) {
        List<Mixture<Policy>> seats = new ArrayList<>();
        for (int player = 0; player < source.players(); player++) {
            OnnxPolicy policy = new OnnxPolicy(name, session(file), source, player);
            games.notice(policy.reading());
            seats.add(Mixture.of(policy));
        }
        return new LoadedPolicy(name, seats, Fingerprint.of(session(file).files()));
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
                    files.addAll(session(file).files());
                    policies.add(new OnnxPolicy(file.toString(), session(file), source, seats.size()));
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

    private OnnxSession session(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file + ": no such file");
        }
        return sessions.computeIfAbsent(
                file, own -> new OnnxSession(own, games.permissions().pythonTimeout()));
    }

    @Override
    public void close() {
        sessions.values().forEach(OnnxSession::close);
        sessions.clear();
    }
}
