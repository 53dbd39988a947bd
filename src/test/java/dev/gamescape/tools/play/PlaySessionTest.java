package dev.gamescape.tools.play;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.Resources;
import dev.gamescape.testing.Cli;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlaySessionTest {
    private static String play(String model, int seat, long seed, String typed) {
        StringWriter screen = new StringWriter();
        try (Resources resources = Resources.local(1, new GameLoader(CodePermissions.NONE))) {
            TrainedRun<?> run = TrainedRun.open(Path.of("models").resolve(model), Backend.cpu(), resources);
            new PlaySession(
                            run.game().name(),
                            run.episodes(),
                            run.policies("it"),
                            new ActionPrompt(new BufferedReader(new StringReader(typed)), new PrintWriter(screen)))
                    .play(List.of(seat), seed, true);
        }
        return screen.toString();
    }

    @Test
    void aMistakeAsksAgainAndAHintAddsUp() {
        String screen = play("leduc", 0, 1, "fold\n\n?\nRAI\nquit\n");
        assertThat(screen).contains("\"fold\" is not one of your moves", "You raise.");
        Matcher hint =
                Pattern.compile("it would play: \\w+ (\\d+)%, \\w+ (\\d+)%").matcher(screen);
        assertThat(hint.find()).isTrue();
        assertThat(Integer.parseInt(hint.group(1)) + Integer.parseInt(hint.group(2)))
                .isBetween(99, 101);
    }

    @Test
    void theOtherCardShowsOnlyAtAShowdownAndTheScoreFollowsTheRules() {
        List<String> ranks = List.of("jack", "queen", "king");
        String screen = play("kuhn", 1, 2, "1\n".repeat(60));
        int score = 0;
        String[] games = screen.split("\nGame ");
        for (String game : Arrays.copyOfRange(games, 1, 61)) {
            List<Integer> cards = Pattern.compile("jack|queen|king")
                    .matcher(game)
                    .results()
                    .map(card -> ranks.indexOf(card.group()))
                    .distinct()
                    .toList();
            assertThat(game.substring(0, game.indexOf('>'))).doesNotContain("They show");
            assertThat(cards).hasSize(game.contains("You fold") ? 1 : 2);
            score += cards.size() == 2 && cards.get(0) > cards.get(1) ? 1 : -1;
        }
        assertThat(screen).contains("You fold", "They show", score + " after 60 games");
    }

    @Test
    void bothOpponentsMoveBeforeTheThirdPlayer(@TempDir Path folder) {
        Cli.ok("train", "--game=kuhn(players=3)", Cli.TINY, "--iterations=0", "--out", folder);

        assertThat(play(folder.toString(), 2, 0, "1\n"))
                .contains("you are the third player", "after 1 game")
                .containsPattern("The first player \\w+s. The second player \\w+s.");
    }

    @Test
    void diceAndBidsAreInWords() {
        assertThat(play("liars-dice", 0, 3, "2-6\n"))
                .contains("You rolled", "You bid 2 dice showing 6. They call liar. They show");
    }
}
