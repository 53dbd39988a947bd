package dev.gamescape.tools.play;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Text;
import dev.gamescape.behaviour.GameWords;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.policy.PolicyRunner;
import dev.gamescape.run.policy.LoadedPolicy;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Episodes between a person and a policy, which takes all other seats. */
public final class PlaySession {
    private final String game;
    private final EpisodeSource source;
    private final LoadedPolicy opponent;
    private final ActionPrompt prompt;
    private final GameWords words;

    /** The person's total payoff over the finished episodes. */
    public record Score(int episodes, double score) {
        public String words() {
            return signed(score) + " after " + episodes + (episodes == 1 ? " game" : " games");
        }
    }

    public PlaySession(String game, EpisodeSource source, LoadedPolicy opponent, ActionPrompt prompt) {
        this.game = game;
        this.source = source;
        this.opponent = opponent;
        this.prompt = prompt;
        words = new GameWords(source);
    }

    /** Plays until the person leaves, who takes these seats in turn. See {@link PlayerView} for {@code render}. */
    public Score play(List<Integer> seats, long seed, @Nullable Boolean render) {
        prompt.say("You play " + game + " against " + opponent.name() + ". Type ? for a hint, and quit to leave.");
        if (seats.stream().anyMatch(seat -> source.actionSpace(seat).components() > 1)) {
            prompt.say("A move has several parts. Give them one by one, or in one line with spaces between.");
        }
        try (PlayerView view = new PlayerView(game, source, render)) {
            Score score = new Score(0, 0);
            while (true) {
                int seat = seats.get(score.episodes() % seats.size());
                String place = GameWords.numberedSeat(seat);
                prompt.say("\nGame " + (score.episodes() + 1) + ": you are the " + place
                        + (words.seat(seat).equals(place) ? "." : ", " + words.seat(seat) + "."));
                OptionalDouble payoff = episode(view, seat, Seeds.derive(seed, score.episodes()));
                if (payoff.isEmpty()) {
                    return score;
                }
                score = new Score(score.episodes() + 1, score.score() + payoff.getAsDouble());
                prompt.say("You get " + signed(payoff.getAsDouble()) + ". Score: " + score.words() + ".");
            }
        }
    }

    private OptionalDouble episode(PlayerView view, int seat, long seed) {
        int players = source.players();
        EpisodeRandom random = new EpisodeRandom(Seeds.derive(seed, "opponent"), players);
        List<PolicyRunner> runners = IntStream.range(0, players)
                .mapToObj(player -> new PolicyRunner(opponent.policy(), source, player, new int[] {0}))
                .toList();
        boolean asked = false;
        try (Episodes live = view.begin(seed);
                HintPolicy hints =
                        new HintPolicy(opponent.mixture(seat), source, live, seat, Seeds.derive(seed, "hints"))) {
            while (IntStream.range(0, players).anyMatch(player -> live.isActing(0, player))) {
                float[][] actions = new float[players][];
                Arrays.setAll(
                        actions, player -> new float[source.actionSpace(player).components()]);
                if (live.isActing(0, seat)) {
                    show(view.of(live, seat));
                    hints.look();
                    Optional<float[]> action = prompt.ask(questions(live, seat), () -> hints.hint(words));
                    if (action.isEmpty()) {
                        return OptionalDouble.empty();
                    }
                    actions[seat] = action.get();
                    hints.saw(actions[seat]);
                    asked = true;
                }
                IntStream.range(0, players)
                        .filter(player -> player != seat)
                        .forEach(player -> runners.get(player).act(live, random, 0, actions[player]));
                live.step(actions);
            }
            show(view.of(live, seat));
            return asked || goesOn() ? OptionalDouble.of(live.payoff(0, seat)) : OptionalDouble.empty();
        } finally {
            runners.forEach(PolicyRunner::close);
        }
    }

    private void show(String text) {
        if (!text.isBlank()) {
            prompt.say(text);
        }
    }

    /** An episode that needed no move of the person's still waits for them, or the games would run by. */
    private boolean goesOn() {
        return prompt.ask(
                        List.of(new Question.Choice("", List.of("continue"), new int[1])),
                        () -> "This game ended before your turn.")
                .isPresent();
    }

    private List<Question> questions(Episodes live, int seat) {
        ActionSpace space = source.actionSpace(seat);
        boolean[] mask = live.legalActions(0, seat);
        List<Question> questions = new ArrayList<>();
        int start = 0;
        for (int component = 0; component < space.components(); component++) {
            String name = space.components() == 1 ? "" : words.traits(seat).component(component);
            if (space.isContinuous()) {
                questions.add(new Question.Amount(name, space.low()[component], space.high()[component]));
                continue;
            }
            int first = start;
            start += space.sizes()[component];
            int[] legal = IntStream.range(0, start - first)
                    .filter(option -> mask[first + option])
                    .toArray();
            questions.add(new Question.Choice(
                    name,
                    Arrays.stream(legal)
                            .mapToObj(words.options(live, 0, seat, component))
                            .map(Text::printable)
                            .toList(),
                    legal));
        }
        return questions;
    }

    private static String signed(double payoff) {
        return (payoff > 0 ? "+" : "")
                + BigDecimal.valueOf(payoff)
                        .setScale(4, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toPlainString();
    }
}
