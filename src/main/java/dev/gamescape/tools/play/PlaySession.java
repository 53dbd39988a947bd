package dev.gamescape.tools.play;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Seeds;
import dev.gamescape.base.Text;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.TextObservation;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.run.evaluate.EpisodeActor;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.PolicyInput;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Episodes between a person and a mixture. The person is shown their own {@link TextObservation} and nothing else. */
public final class PlaySession {
    private final TrainedRun<?> run;
    private final EpisodeSource source;
    private final ActionPrompt prompt;

    /** The person's total payoff over the finished episodes. */
    public record Score(int episodes, double score) {
        public String words() {
            return signed(score) + " after " + episodes + (episodes == 1 ? " game" : " games");
        }
    }

    public PlaySession(TrainedRun<?> run, ActionPrompt prompt) {
        this.run = run;
        this.prompt = prompt;
        source = run.episodes();
    }

    /** Plays until the person leaves, who takes these seats in turn. */
    public Score play(List<Integer> seats, long seed) {
        for (int seat : seats) {
            ActionSpace actions = source.actionSpace(seat);
            if (actions.isContinuous() || actions.components() > 1) {
                throw new BadInputException(
                        "play asks for one discrete action at a time, and those of player " + seat + " are " + actions);
            }
        }
        prompt.say(
                "You play " + run.game().name() + " against a trained mixture. Type ? for a hint, and quit to leave.");
        Score score = new Score(0, 0);
        while (true) {
            int seat = seats.get(score.episodes() % seats.size());
            prompt.say("\nGame " + (score.episodes() + 1) + ": you are the " + Text.ordinal(seat) + " player.");
            OptionalDouble payoff = episode(seat, Seeds.derive(seed, score.episodes()));
            if (payoff.isEmpty()) {
                return score;
            }
            score = new Score(score.episodes() + 1, score.score() + payoff.getAsDouble());
            prompt.say("You get " + signed(payoff.getAsDouble()) + ". Score: " + score.words() + ".");
        }
    }

    private OptionalDouble episode(int seat, long seed) {
        Random random = new Random(Seeds.derive(seed, "opponent"));
        Map<Integer, EpisodeActor> opponents = new TreeMap<>();
        IntStream.range(0, source.players()).filter(player -> player != seat).forEach(player -> {
            double[] weights = run.mixture(player).weights();
            opponents.put(
                    player,
                    run.actor(
                            player, EpisodeRandom.pick(random.nextDouble(), weights.length, index -> weights[index])));
        });
        HintPolicy hints = new HintPolicy(run, seat);
        boolean asked = false;
        try (Episodes live = source.begin(0, 1, seed)) {
            while (IntStream.range(0, source.players()).anyMatch(player -> live.isActing(0, player))) {
                float[][] actions = new float[source.players()][];
                Arrays.setAll(
                        actions, player -> new float[source.actionSpace(player).components()]);
                if (live.isActing(0, seat)) {
                    OptionalInt action = ask(live.textObservation(0, seat), input(live, seat), hints);
                    if (action.isEmpty()) {
                        return OptionalDouble.empty();
                    }
                    actions[seat][0] = action.getAsInt();
                    asked = true;
                }
                opponents.forEach((player, opponent) -> {
                    if (live.isActing(0, player)) {
                        actions[player] = opponent.act(input(live, player), source.actionSpace(player), random);
                    }
                });
                live.step(actions);
            }
            return end(live, seat, asked);
        }
    }

    /** An episode that needed no move of the person's still waits for them, or the games would run by. */
    private OptionalDouble end(Episodes live, int seat, boolean asked) {
        String ending = live.textObservation(0, seat).text();
        if (!ending.isEmpty()) {
            prompt.say(ending);
        }
        return asked
                        || prompt.choose(List.of("continue"), () -> "This game ended before your turn.")
                                .isPresent()
                ? OptionalDouble.of(live.payoff(0, seat))
                : OptionalDouble.empty();
    }

    private PolicyInput input(Episodes live, int player) {
        return new PolicyInput(
                source.observationSpace(player).isBytes()
                        ? PolicyInput.floats(live.byteObservation(0, player))
                        : live.observation(0, player),
                live.legalActions(0, player),
                live.textObservation(0, player).informationState());
    }

    private OptionalInt ask(TextObservation textObservation, PolicyInput input, HintPolicy hints) {
        prompt.say(textObservation.text());
        int[] legal = IntStream.range(0, input.legal().length)
                .filter(action -> input.legal()[action])
                .toArray();
        OptionalInt index = prompt.choose(
                Arrays.stream(legal).mapToObj(textObservation.actionName()).toList(),
                () -> hints.hint(input, textObservation.actionName()));
        index.ifPresent(chosen -> hints.saw(input, legal[chosen]));
        return index.stream().map(chosen -> legal[chosen]).findFirst();
    }

    private static String signed(double payoff) {
        return (payoff > 0 ? "+" : "")
                + BigDecimal.valueOf(payoff)
                        .setScale(4, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toPlainString();
    }
}
