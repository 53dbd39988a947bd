package dev.gamescape.env.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gamescape.api.GamescapeException;
import dev.gamescape.api.Population;
import dev.gamescape.api.Trainer;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EnvironmentSource;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.conformance.EnvironmentCheck;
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
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Environments in Java: the adapter, the example, and the example with one fault at a time. */
@Tag("slow")
class EnvironmentTest {
    private static final Path EXAMPLE = Path.of("examples/java-environment/src/main");

    @TempDir
    Path folder;

    @AutoClose
    private final Workers workers = new Workers(1);

    /** Each player in turn sets two dials, and the next one is paid their sum. All see the seed's last byte. */
    private record Gifts(String name, int players, boolean isSymmetric) implements Environment {
        @Override
        public ObservationSpace observationSpace(int player) {
            return ObservationSpace.bytes(2);
        }

        @Override
        public ActionSpace actionSpace(int player) {
            return ActionSpace.multiDiscrete(2, 3);
        }

        @Override
        public Episode reset(long seed) {
            return new Episode() {
                private int turn;
                private int gift;

                @Override
                public boolean isActing(int player) {
                    return player == turn;
                }

                @Override
                public byte[] byteObservation(int player) {
                    return new byte[] {(byte) turn, (byte) seed};
                }

                @Override
                public void step(Actions actions) {
                    gift = actions.choice(turn, 0) + actions.choice(turn, 1);
                    turn++;
                }

                @Override
                public double reward(int player) {
                    return player == turn % players ? gift * turn : 0;
                }

                @Override
                public boolean isTruncated(int player) {
                    return player == 0;
                }
            };
        }
    }

    @Test
    void eachOfManyPlayersIsPaidAlongTheWayAndTruncatedOnTheirOwn() {
        try (Episodes live = new EnvironmentSource(new Gifts("gifts", 3, false), workers).begin(0, 2, 0)) {
            float[][] actions = {{0, 1, 1, 2}, {0, 0, 0, 2}, {1, 1, 1, 0}};
            assertThat(live.legalActions(1, 0)).containsExactly(true, true, true, true, true);
            live.step(actions);
            assertThat(List.of(live.isActing(1, 0), live.isActing(1, 1))).containsExactly(false, true);
            assertThat(List.of(live.payoff(0, 1), live.payoff(1, 1))).containsExactly(1.0, 3.0);
            live.step(actions);
            live.step(actions);
            live.step(actions);
            assertThat(List.of(live.payoff(1, 0), live.payoff(1, 1), live.payoff(1, 2)))
                    .containsExactly(3.0, 3.0, 4.0);
            assertThat(List.of(live.isTruncated(1, 0), live.isTruncated(1, 1))).containsExactly(true, false);
            assertThat(live.byteObservation(1, 0)).startsWith(3);
        }
    }

    @Test
    void anEpisodesSeedDependsOnItsNumberAndNotOnItsBatch() {
        EpisodeSource source = new EnvironmentSource(new Gifts("gifts", 2, false), workers);
        byte[] third = source.begin(0, 3, 7).byteObservation(2, 0);
        assertThat(source.begin(2, 1, 7).byteObservation(0, 0)).isEqualTo(third);
        assertThat(source.begin(1, 1, 7).byteObservation(0, 0)).isNotEqualTo(third);
        assertThat(source.begin(2, 1, 8).byteObservation(0, 0)).isNotEqualTo(third);
    }

    @Test
    void aFalseClaimOfSymmetryIsFound() {
        EpisodeSource source = new EnvironmentSource(new Gifts("gifts", 2, true), workers);
        assertThat(EnvironmentCheck.full(source, false, true).violations())
                .singleElement()
                .satisfies(violation ->
                        assertThat(violation.rule()).isEqualTo("the game is symmetric if isSymmetric says so"));
    }

    @Test
    void theApiTrainsAnEnvironmentAndItsAgentsPlayIt() {
        Gifts gifts = new Gifts("gifts", 2, false);
        List<String> notices = new ArrayList<>();
        Trainer trainer = new Trainer()
                .game(gifts)
                .threads(1)
                .set("device", "cpu")
                .set("network.hidden", "[8]")
                .set("oracle.updates", 2)
                .set("oracle.episodes", 16)
                .set("meta.episodes", 16)
                .onNotice(notices::add);
        trainer.set("iterations", 1).train(folder);
        assertThat(notices)
                .containsExactly(
                        "The game is general-sum: in random play, the payoffs added up to between 0 and 9.",
                        "The run is too short to leave room for measuring its NashConv.");
        trainer.set("iterations", 2).resume(folder);

        Population population = Population.load(folder, gifts);
        assertThat(population.weights(1)).hasSize(3);
        assertThat(population.agent(0, 0).sample(gifts.reset(0))).hasSize(2);
        assertThatThrownBy(population::game).isInstanceOf(GamescapeException.class);
    }

    private String compiled(String right, String wrong) throws IOException {
        Path classes = RunFiles.copy(EXAMPLE.resolve("resources"), folder.resolve("classes"));
        String text = Files.readString(EXAMPLE.resolve("java/example/Tag.java"));
        assertThat(text).contains(right);
        Path source = Files.writeString(folder.resolve("Tag.java"), text.replace(right, wrong));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", classes.toString(), source.toString()))
                .isZero();
        return "--class-path=" + classes;
    }

    @Test
    void anEnvironmentOnTheClassPathIsCheckedTrainedAndResumed() throws IOException {
        String flag = compiled("tag", "tag");
        assertThat(Cli.ok("games", flag).out()).contains("runners=1 (a whole number from 1 to 4)");
        assertThat(Cli.ok("check-game", flag, "tag(runners=2)").out())
                .contains("tag(runners=2,steps=20) passes", "Player 2 sees float32[6] and acts in Discrete(4)");

        Path run = folder.resolve("run");
        List<String> train = Cli.words("train", Cli.TINY, flag, "--game=tag(steps=3)");
        Cli.ok(train, "--iterations=2", "--threads=2", "--out", folder.resolve("unbroken"));
        Cli.ok(train, "--iterations=1", "--threads=1", "--out", run);
        assertThat(Cli.refusal("resume", run)).contains("tag(runners=1,steps=3)", "--class-path");
        Cli.ok("resume", run, flag, "--iterations=2");
        RunFiles.assertSameResult(run, folder.resolve("unbroken"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sees 3 features in float32[4] | positions.clone() | new float[3]
            changed an earlier observation | positions.clone() | positions
            feature 0 of player 0 is NaN | random.nextFloat() | Float.NaN
            has 3 entries for Discrete(4) | y > 0, y < 1 | true
            allows no option | x > 0, x < 1, y > 0, y < 1 | false, false, false, false
            read component 2 of player 0 | value(CHASER, 1) | value(CHASER, 2)
            player 1 got Infinity | rewards[runner] = distance | rewards[runner] = distance / 0
            add up to zero if isZeroSum says so | -= distance | -= 1
            at example.Tag$Chase.reward(Tag.java: | return rewards[player] | return rewards[player + 1]
            """)
    void aFaultFailsTheCheckAndIsNeverTrainedOn(String finding, String right, String wrong) throws IOException {
        String flag = compiled(right, wrong);
        Cli checked = Cli.run("check-game", flag);
        assertThat(checked.exit()).isEqualTo(1);
        assertThat(checked.out()).contains(finding);
        assertThat(Cli.refusal("train", flag, "--game=tag", "--out", folder.resolve("run")))
                .contains(finding);
        assertThat(folder.resolve("run")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | equal seeds and actions give equal episodes | SplittableRandom(seed) | SplittableRandom()
            1 | every episode ends | !caught && time < steps | true
            2 | needs two players with equal spaces | isZeroSum | isSymmetric
            2 | needs at least 2 | 1 + runners | runners
            2 | each choice needs an option | discrete(4) | discrete(0)
            """)
    void theCheckFindsWhatElseIsWrong(int exit, String finding, String right, String wrong) throws IOException {
        Cli checked = Cli.run("check-game", compiled(right, wrong));
        assertThat(checked.exit()).isEqualTo(exit);
        assertThat(checked.out() + checked.err()).contains(finding);
    }
}
