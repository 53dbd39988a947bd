package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.api.Trainer;
import dev.gamescape.base.Disk;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Actions;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Games in files and in Java that move or change. */
@Tag("slow")
class ChangedGameTest {
    private static final String DECKS = ",rock,paper,scissors\nrock,0,-1,1\npaper,1,0,-1\nscissors,-1,1,0\n";

    /** Its draws do not follow from an episode's seed. */
    private static final Random UNSEEDED = new Random(0);

    @TempDir
    Path folder;

    private Path trainOnTable() throws IOException {
        Path project = Files.createDirectory(folder.resolve("project"));
        Cli.ok(
                "train",
                "--game",
                Files.writeString(project.resolve("decks.csv"), DECKS),
                "--method=double-oracle",
                "--iterations=3",
                "--out",
                project.resolve("run"));
        return Files.move(project, folder.resolve("moved")).resolve("run");
    }

    @Test
    void aRunWithoutItsTableRepeatsFromItsCopy() throws IOException {
        Path run = trainOnTable();
        Files.delete(run.resolveSibling("decks.csv"));
        Cli.ok("train", run.resolve("config.yaml"), "--out", folder.resolve("again"));
        RunFiles.assertSameResult(folder.resolve("again"), run);
    }

    @Test
    void aLostCopyComesBackFromTheSameTableAndFromNoOther() throws IOException {
        Path run = trainOnTable();
        Path copy = Disk.list(run).stream()
                .filter(file -> file.toString().endsWith(".data"))
                .findFirst()
                .orElseThrow();
        Files.delete(copy);
        Cli.ok("evaluate", run);

        Path table = Files.writeString(run.resolveSibling("decks.csv"), DECKS.replace("1", "2"));
        assertThat(Cli.refusal("resume", run)).contains("--game", "train --from");
        assertThat(Cli.refusal("resume", run, "--game", table)).contains("the game has changed");
        Cli.ok("resume", run, "--game", Files.writeString(folder.resolve("backup.csv"), DECKS));
        assertThat(copy).hasContent(DECKS);
    }

    /** The well beats each of the three by 1, so it gains 1 on their even mixture in each seat. */
    @Test
    void membersKeepTheirStrategiesByNameInATableThatHasGrown() throws IOException {
        Path run = trainOnTable();
        Path table = Files.writeString(
                run.resolveSibling("decks.csv"),
                ",well,rock,paper,scissors\nwell,0,1,1,1\nrock,-1,0,-1,1\npaper,-1,1,0,-1\nscissors,-1,-1,1,0\n");
        assertThat(Cli.ok("evaluate", run).err()).contains("decks.csv has changed", "keeps to its own copy");
        assertThat(Cli.ok(
                                "train",
                                "--from",
                                run,
                                "--game",
                                table,
                                "--iterations=0",
                                "--json",
                                "--out",
                                folder.resolve("new"))
                        .json()
                        .get("nash_conv")
                        .asDouble())
                .isCloseTo(2, within(1e-9));
    }

    /** Paper now wins 2 from rock, so the new run plays a quarter, a quarter and a half, and always earns 0. */
    @Test
    void aRunOfAPatchedTablePlaysTheEarlierOneInTheNewTable() throws IOException {
        Path old = trainOnTable();
        Path table = Files.writeString(
                old.resolveSibling("decks.csv"),
                DECKS.replace("rock,0,-1", "rock,0,-2").replace("paper,1", "paper,2"));
        Path patched = folder.resolve("new");
        Cli.ok("train", "--from", old, "--game", table, "--out", patched);

        Cli match = Cli.ok("evaluate", patched, "--against", old, "--json");

        assertThat(match.err()).contains("another version of the game");
        assertThat(match.json().get("value").asDouble()).isCloseTo(0, within(1e-9));
        Cli.ok("evaluate", patched, "--against", old + "#0");
    }

    @Test
    void afterAPatchALearnerInSelfPlayTriesAgainWhatItHadDropped() throws IOException {
        Path table = Files.writeString(folder.resolve("picks.csv"), ",golem,knight\ngolem,0,1\nknight,-1,0\n");
        List<String> flags = Stream.of(
                        "oracle.kind=ppo",
                        "oracle.selfPlay=1",
                        "oracle.entropy=0",
                        "oracle.updates=30",
                        "oracle.episodes=64",
                        "meta.solver=newest",
                        "meta.fitEpisodeRatio=0")
                .map(setting -> "--set=" + setting)
                .toList();
        Cli.ok("train", "--game", table, flags, "--iterations=3", "--out", folder.resolve("old"));
        Files.writeString(table, ",golem,knight\ngolem,0,-1\nknight,1,0\n");

        Cli.ok("train", "--from", folder.resolve("old"), "--game", table, "--out", folder.resolve("new"));

        List<Map<String, String>> rows = RunFiles.metrics(folder.resolve("new"));
        assertThat(Double.valueOf(rows.get(0).get("nash_conv"))).isCloseTo(2, within(0.01));
        assertThat(Double.valueOf(rows.get(3).get("nash_conv"))).isLessThan(0.1);
    }

    /** Twelve rounds that pay only a first player who has chosen 0 in all of them: 1 in 531,441 at random. */
    private record Streak(double prize, double noise) implements Environment {
        @Override
        public String name() {
            return "streak";
        }

        @Override
        public ObservationSpace observationSpace(int player) {
            return ObservationSpace.floats(1);
        }

        @Override
        public ActionSpace actionSpace(int player) {
            return ActionSpace.discrete(3);
        }

        @Override
        public Episode reset(long seed) {
            return new Episode() {
                private int round;
                private boolean unbroken = true;

                @Override
                public boolean isActing(int player) {
                    return round < 12;
                }

                @Override
                public float[] observation(int player) {
                    return new float[] {round + (float) (noise * UNSEEDED.nextGaussian())};
                }

                @Override
                public void step(Actions actions) {
                    round++;
                    unbroken &= actions.choice(0) == 0;
                }

                @Override
                public double reward(int player) {
                    return round == 12 && unbroken ? prize * (1 - 2 * player) : 0;
                }
            };
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void aPatchThatUniformPlayNeverReachesIsNoticedInJava(double noise) {
        Path run = folder.resolve("run");
        Trainer trainer = new Trainer()
                .threads(1)
                .set("iterations", 0)
                .set("device", "cpu")
                .set("meta.episodes", 50);
        trainer.game(new Streak(1, noise)).train(run);
        trainer.game(new Streak(1, noise)).resume(run);
        assertThatThrownBy(() -> trainer.game(new Streak(1.01, noise)).resume(run))
                .hasMessageContainingAll("the game has changed", "payoffs");
    }
}
