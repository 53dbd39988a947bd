package dev.gamescape.tools.styles;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.model.Adam;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.oracle.styles.StyleSettings;
import dev.gamescape.oracle.styles.StyleTrainer;
import dev.gamescape.psro.Mixture;
import dev.gamescape.run.settings.Budget;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * All that the training of styles depends on, with a copy of the mixture that they are held to. It is one zip file in
 * the run's folder, so that one atomic write replaces it, and its checksums show damage.
 *
 * @param mixtures of each population, without the members that have no weight
 * @param learners empty before the first round
 */
record StyleCheckpoint(Header header, List<Mixture<Policy>> mixtures, List<StyleTrainer.Learner> learners) {
    static final String FILE = "styles-checkpoint.zip";

    private static final String HEADER = "state.json";
    private static final String WEIGHTS = "weights.json";

    /**
     * The part that is no network. The names are part of a run's format.
     *
     * @param seconds spent so far
     */
    record Header(StyleSettings settings, Budget budget, double seconds, StyleTrainer.State trainer) {}

    private record Weights(List<double[]> mixtures, List<Integer> adamSteps) {}

    StyleCheckpoint withBudget(Budget budget) {
        return new StyleCheckpoint(
                new Header(header.settings, budget, header.seconds, header.trainer), mixtures, learners);
    }

    /** The checkpoint of a trainer that began from this one, when so many seconds are spent in all. */
    StyleCheckpoint after(StyleTrainer trainer, double seconds) {
        return new StyleCheckpoint(
                new Header(header.settings, header.budget, seconds, trainer.state()), mixtures, trainer.learners());
    }

    void write(Path folder) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(HEADER, Json.compact(header).getBytes(StandardCharsets.UTF_8));
        Weights weights = new Weights(
                mixtures.stream().map(Mixture::weights).toList(),
                learners.stream().map(learner -> learner.moments().steps()).toList());
        files.put(WEIGHTS, Json.compact(weights).getBytes(StandardCharsets.UTF_8));
        for (int population = 0; population < mixtures.size(); population++) {
            List<Policy> members = mixtures.get(population).policies();
            for (int member = 0; member < members.size(); member++) {
                files.put(member(population, member), Safetensors.encode((NeuralPolicy) members.get(member)));
            }
        }
        for (int index = 0; index < learners.size(); index++) {
            NeuralPolicy policy = learners.get(index).policy();
            Adam.Moments moments = learners.get(index).moments();
            Function<float[], byte[]> encoder =
                    vector -> Safetensors.encode(new NeuralPolicy(policy.architecture(), vector));
            files.put(learner(index, "network"), Safetensors.encode(policy));
            files.put(learner(index, "mean"), encoder.apply(moments.mean()));
            files.put(learner(index, "mean-square"), encoder.apply(moments.meanSquare()));
        }
        Disk.write(folder.resolve(FILE), zipped(files));
    }

    private static String member(int population, int member) {
        return "mixture-" + population + "-" + member + ".safetensors";
    }

    private static String learner(int index, String part) {
        return "learner-" + index + "-" + part + ".safetensors";
    }

    private static byte[] zipped(Map<String, byte[]> files) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** {@code decoder} reads a network of a player's. */
    static StyleCheckpoint read(Path folder, BiFunction<byte[], Integer, Policy> decoder) {
        Path file = folder.resolve(FILE);
        byte[] bytes = Disk.read(file, Integer.MAX_VALUE - 8);
        try {
            Map<String, byte[]> files = unzipped(bytes);
            return of(
                    name -> Optional.ofNullable(files.get(name))
                            .orElseThrow(() -> new BadInputException("it has no " + name)),
                    decoder);
        } catch (IOException | BadInputException | IllegalArgumentException e) {
            throw new BadInputException(
                    file + ": the file has been cut or altered (" + e.getMessage()
                            + "), so these styles cannot be trained further; run styles again with another --out",
                    e);
        }
    }

    private static Map<String, byte[]> unzipped(byte[] bytes) throws IOException {
        Map<String, byte[]> files = new HashMap<>();
        // Nothing is stored compressed, so all the entries together are shorter than the file.
        int left = bytes.length;
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                byte[] content = zip.readNBytes(left);
                left -= content.length;
                files.put(entry.getName(), content);
            }
        }
        return files;
    }

    private static StyleCheckpoint of(Function<String, byte[]> files, BiFunction<byte[], Integer, Policy> decoder) {
        Header header = Json.read(files.apply(HEADER), Header.class);
        Weights weights = Json.read(files.apply(WEIGHTS), Weights.class);
        List<Mixture<Policy>> mixtures = IntStream.range(0, weights.mixtures.size())
                .mapToObj(population -> new Mixture<>(
                        IntStream.range(0, weights.mixtures.get(population).length)
                                .mapToObj(member -> decoder.apply(files.apply(member(population, member)), population))
                                .toList(),
                        weights.mixtures.get(population)))
                .toList();
        List<StyleTrainer.Learner> learners = new ArrayList<>();
        for (int steps : weights.adamSteps) {
            int index = learners.size();
            Function<String, NeuralPolicy> part = name ->
                    (NeuralPolicy) decoder.apply(files.apply(learner(index, name)), index / header.settings.count());
            learners.add(new StyleTrainer.Learner(
                    part.apply("network"),
                    new Adam.Moments(
                            steps,
                            part.apply("mean").parameters(),
                            part.apply("mean-square").parameters())));
        }
        return new StyleCheckpoint(header, mixtures, learners);
    }
}
