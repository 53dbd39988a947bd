package dev.gamescape.tools.play;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EnvironmentSource;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Actions;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.game.Policy;
import dev.gamescape.policy.UniformPolicy;
import dev.gamescape.psro.Mixture;
import dev.gamescape.run.policy.Fingerprint;
import dev.gamescape.run.policy.LoadedPolicy;
import dev.gamescape.testing.Camp;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ActionSpacesTest {
    private static final Policy WORKERS = Camp.script(turn -> new int[] {Camp.WORKER, 0});

    /** One move, which pays its first number times ten plus its second. */
    private record Dials() implements Environment {
        @Override
        public String name() {
            return "dials";
        }

        @Override
        public ObservationSpace observationSpace(int player) {
            return ObservationSpace.floats(1);
        }

        @Override
        public ActionSpace actionSpace(int player) {
            return ActionSpace.box(new float[] {-1, 0}, new float[] {0.1f, Float.POSITIVE_INFINITY});
        }

        @Override
        public Episode reset(long seed) {
            return new Episode() {
                private double paid = Double.NaN;

                @Override
                public boolean isActing(int player) {
                    return Double.isNaN(paid);
                }

                @Override
                public float[] observation(int player) {
                    return new float[] {7};
                }

                @Override
                public void step(Actions actions) {
                    paid = 10 * actions.value(0, 0) + actions.value(0, 1);
                }

                @Override
                public double reward(int player) {
                    return paid;
                }
            };
        }
    }

    private static String play(
            String game, EpisodeSource source, Mixture<Policy> opponent, @Nullable Boolean render, String typed) {
        StringWriter screen = new StringWriter();
        new PlaySession(
                        game,
                        source,
                        new LoadedPolicy("it", List.of(opponent, opponent), Fingerprint.NONE),
                        new ActionPrompt(new BufferedReader(new StringReader(typed)), new PrintWriter(screen)))
                .play(List.of(0), 0, render);
        return screen.toString();
    }

    private static String camp(int turns, Mixture<Policy> opponent, @Nullable Boolean render, String typed) {
        return play("java:camp", new Camp(turns, false).source(), opponent, render, typed);
    }

    @Test
    void severalChoicesComeInOneLineOrOneByOne() {
        String screen = camp(4, Mixture.of(WORKERS), true, "arch attack\n2\ndefend\n[2, 1]\nsiege tower!\n1\n");

        assertThat(screen)
                .contains(
                        "Your move (build): 1) worker  2) archer  3) Siege tower! >", "archers 3 and 0", "You get +3.")
                .doesNotContain("dragon", "\u001b");
    }

    @Test
    void aLineWithAMistakeAnswersNothing() {
        assertThat(camp(1, Mixture.of(WORKERS), true, "archer flee\ndragon\nworker defend\n"))
                .contains("\"flee\" is not one of your moves for stance", "\"dragon\" is not one", "You get 0.");
    }

    @Test
    void withoutRenderingOnlyTheObservationShows() {
        assertThat(camp(2, Mixture.of(WORKERS), false, "1 1\n"))
                .contains("You see: turn 1")
                .doesNotContain("archers");
    }

    /** Two players take turns to see and add a digit. The deck, or the fifth digit, is in the rendering alone. */
    private record Digits(String secret) implements Environment {
        @Override
        public String name() {
            return "digits";
        }

        @Override
        public ObservationSpace observationSpace(int player) {
            return ObservationSpace.floats(1);
        }

        @Override
        public ActionSpace actionSpace(int player) {
            return ActionSpace.discrete(2);
        }

        @Override
        public Episode reset(long seed) {
            return new Episode() {
                private String digits = "1";

                @Override
                public boolean isActing(int player) {
                    return digits.length() < 20 && digits.length() % 2 != player;
                }

                @Override
                public float[] observation(int player) {
                    return new float[] {
                        Integer.parseInt(secret.equals("moves") ? digits.replaceFirst("^(.{5}).", "$10") : digits, 2)
                    };
                }

                @Override
                public void step(Actions actions) {
                    digits += (int) actions.value(1 - digits.length() % 2, 0);
                }

                @Override
                public double reward(int player) {
                    return 0;
                }

                @Override
                public String renderText() {
                    return "board " + digits + (secret.equals("deck") ? " deck " + seed : "");
                }
            };
        }
    }

    @Test
    void byDefaultOnlyAGameThatHidesNothingIsRendered() {
        Mixture<Policy> random = Mixture.of(new UniformPolicy());
        Function<String, String> screen = secret ->
                play("java:digits", new EnvironmentSource(new Digits(secret), new Workers(1)), random, null, "");
        assertThat(screen.apply("none")).contains("board 1");
        assertThat(screen.apply("deck")).contains("You see: 1").doesNotContain("deck");
        assertThat(screen.apply("moves")).doesNotContain("board");
    }

    @Test
    void aHintFollowsTheMemberThatPlaysAsThePersonHas() {
        Policy archers = Camp.script(turn -> new int[] {Camp.ARCHER, 1});

        assertThat(camp(2, new Mixture<>(List.of(WORKERS, archers), new double[] {0.75, 0.25}), true, "?\n2 2\n?\n"))
                .containsSubsequence("build: worker 75%, archer 25%", "stance: defend 75%", "build: archer 100%");
    }

    @Test
    void aBoxTakesNumbersWithinItsBounds() {
        String screen = play(
                "java:dials",
                new EnvironmentSource(new Dials(), new Workers(1)),
                Mixture.of(new UniformPolicy()),
                true,
                "?\n0.2\nNaN\n0.1 5/2\n-1\n1e99\n4\n");

        assertThat(screen)
                .containsSubsequence(
                        "it might play",
                        "\"0.2\" is not a number from -1 up to 0.1",
                        "\"NaN\" is not",
                        "You get +3.5.",
                        "\"1e99\" is not",
                        "You get -6.");
    }

    @Test
    void aPhantomGameKeepsTheOthersStonesHidden() {
        Policy last = (player, episodes) -> decisions -> {
            int cell = 8;
            while (!decisions.legalActions(0)[cell]) {
                cell--;
            }
            decisions.choose(0, cell);
        };
        EpisodeSource source =
                Games.open("phantom-ttt").episodes(new Workers(1)).orElseThrow();

        assertThat(play("phantom-ttt", source, Mixture.of(last), true, "1\n2\n3\n"))
                .contains("You win.", "7   8   9")
                .doesNotContain("   O");
    }
}
