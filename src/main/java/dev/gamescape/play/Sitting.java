package dev.gamescape.play;

import dev.gamescape.base.Seeds;
import dev.gamescape.episode.Draws;
import dev.gamescape.episode.EpisodeSource;
import dev.gamescape.episode.Episodes;
import dev.gamescape.episode.Scene;
import dev.gamescape.run.Sight;
import dev.gamescape.run.TrainedRun;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Episodes between a person and a mixture. The person is shown their own {@link Scene} and nothing else. */
public final class Sitting {
    private final TrainedRun<?> run;
    private final EpisodeSource source;
    private final Dialogue dialogue;

    /** The person's total payoff over the finished episodes. */
    public record Score(int episodes, double score) {
        public String words() {
            return signed(score) + " after " + episodes + (episodes == 1 ? " game" : " games");
        }
    }

    public Sitting(TrainedRun<?> run, Dialogue dialogue) {
        this.run = run;
        this.dialogue = dialogue;
        source = run.episodes();
    }

    /** Plays until the person leaves, who takes these seats in turn. */
    public Score play(List<Integer> seats, long seed) {
        dialogue.say(
                "You play " + run.game().name() + " against a trained mixture. Type ? for a hint, and quit to leave.");
        Score score = new Score(0, 0);
        while (true) {
            int seat = seats.get(score.episodes() % seats.size());
            dialogue.say("\nGame " + (score.episodes() + 1) + ": you are the " + (seat == 0 ? "first" : "second")
                    + " player.");
            OptionalDouble payoff = episode(seat, Seeds.derive(seed, score.episodes()));
            if (payoff.isEmpty()) {
                return score;
            }
            score = new Score(score.episodes() + 1, score.score() + payoff.getAsDouble());
            dialogue.say("You get " + signed(payoff.getAsDouble()) + ". Score: " + score.words() + ".");
        }
    }

    private OptionalDouble episode(int seat, long seed) {
        double[] weights = run.mixture(1 - seat).weights();
        Random random = new Random(Seeds.derive(seed, "opponent"));
        int member = Draws.pick(random.nextDouble(), weights.length, place -> weights[place]);
        Adviser adviser = new Adviser(run, seat);
        boolean asked = false;
        try (Episodes live = source.begin(0, 1, seed)) {
            for (Sight own = sight(live, seat), other = sight(live, 1 - seat);
                    own != null || other != null;
                    own = sight(live, seat), other = sight(live, 1 - seat)) {
                int[][] actions = new int[2][1];
                if (own != null) {
                    OptionalInt action = ask(live.scene(0, seat), own, adviser);
                    if (action.isEmpty()) {
                        return OptionalDouble.empty();
                    }
                    actions[seat][0] = action.getAsInt();
                    asked = true;
                }
                if (other != null) {
                    double[] chances = run.probabilities(1 - seat, member, other);
                    actions[1 - seat][0] = Draws.pick(random.nextDouble(), chances.length, action -> chances[action]);
                }
                live.step(actions);
            }
            return end(live, seat, asked);
        }
    }

    /** An episode that needed no move of the person's still waits for them, or the games would run by. */
    private OptionalDouble end(Episodes live, int seat, boolean asked) {
        String ending = live.scene(0, seat).text();
        if (!ending.isEmpty()) {
            dialogue.say(ending);
        }
        return asked
                        || dialogue.choose(List.of("go on"), () -> "This game ended before your turn.")
                                .isPresent()
                ? OptionalDouble.of(live.payoff(0, seat))
                : OptionalDouble.empty();
    }

    private static @Nullable Sight sight(Episodes live, int player) {
        float[] observation = live.observation(0, player);
        return observation == null
                ? null
                : new Sight(
                        observation,
                        live.legalActions(0, player),
                        live.scene(0, player).informationState());
    }

    private OptionalInt ask(Scene scene, Sight sight, Adviser adviser) {
        dialogue.say(scene.text());
        int[] legal = IntStream.range(0, sight.legal().length)
                .filter(action -> sight.legal()[action])
                .toArray();
        OptionalInt place = dialogue.choose(
                Arrays.stream(legal).mapToObj(scene.actionName()).toList(),
                () -> adviser.hint(sight, scene.actionName()));
        place.ifPresent(chosen -> adviser.saw(sight, legal[chosen]));
        return place.stream().map(chosen -> legal[chosen]).findFirst();
    }

    private static String signed(double payoff) {
        return (payoff > 0 ? "+" : "")
                + BigDecimal.valueOf(payoff)
                        .setScale(4, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toPlainString();
    }
}
