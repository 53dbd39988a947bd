package dev.gamescape.env.batch;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Workers;
import dev.gamescape.env.tree.SequentialState;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Game;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Episodes that a {@link Game} plays in this process. Idle threads join in the steps of a large batch. */
public record RulesSource(Game game, Workers workers) implements EpisodeSource {
    @Override
    public int players() {
        return game.playerCount();
    }

    @Override
    public ObservationSpace observationSpace(int player) {
        ObservationSpace space = ObservationSpace.floats(game.observationShape());
        if (space.size() != game.observationSize()) {
            throw new BadInputException(game.name() + " declares observations of " + game.observationSize()
                    + " features, and the shape " + Arrays.toString(space.shape()));
        }
        return space;
    }

    @Override
    public ActionSpace actionSpace(int player) {
        return ActionSpace.discrete(game.actionCount());
    }

    /** One shard is stepped while the device works on the other. More would only add calls into the engine. */
    @Override
    public int shards() {
        return 2;
    }

    @Override
    public Episodes begin(int first, int count, long seed) {
        return new Live(first, count, new EpisodeRandom(seed, players()));
    }

    private final class Live implements Episodes {
        private final int first;
        private final EpisodeRandom draws;
        private final State[] states;
        private final int[] chanceEvents;
        private final float[][] @Nullable [] observations;

        Live(int first, int count, EpisodeRandom draws) {
            this.first = first;
            this.draws = draws;
            states = new State[count];
            chanceEvents = new int[count];
            observations = new float[players()][count][];
            forEach(episode -> {
                states[episode] = game.newState();
                runToDecision(episode);
            });
        }

        @Override
        public boolean isActing(int episode, int player) {
            return observations[player][episode] != null;
        }

        @Override
        public float[] observation(int episode, int player) {
            return requireNonNull(observations[player][episode]);
        }

        @Override
        public boolean[] legalActions(int episode, int player) {
            return states[episode].legalActions(player);
        }

        @Override
        public void step(float[][] actions) {
            forEach(episode -> {
                State state = states[episode];
                switch (state.turn()) {
                    case FIRST -> state.apply((int) actions[0][episode]);
                    case SECOND -> state.apply((int) actions[state.actingPlayer()][episode]);
                    case BOTH -> state.applyBoth((int) actions[0][episode], (int) actions[1][episode]);
                    default -> {
                        return;
                    }
                }
                runToDecision(episode);
            });
        }

        private void runToDecision(int episode) {
            State state = states[episode];
            Turn turn = state.turn();
            for (; turn == Turn.CHANCE; turn = state.turn()) {
                double[] chances = state.chanceProbabilities();
                double draw = draws.uniform(first + episode, SequentialState.CHANCE, chanceEvents[episode]++);
                state.apply(EpisodeRandom.pick(draw, chances.length, outcome -> chances[outcome]));
            }
            int alone = turn == Turn.FIRST ? 0 : turn == Turn.SECOND ? state.actingPlayer() : -1;
            for (int player = 0; player < observations.length; player++) {
                boolean acts = turn == Turn.BOTH || player == alone;
                observations[player][episode] = acts ? state.observation(player) : null;
            }
        }

        private void forEach(IntConsumer work) {
            workers.forEachRange(states.length, (from, to) -> {
                for (int episode = from; episode < to; episode++) {
                    work.accept(episode);
                }
            });
        }

        @Override
        public double payoff(int episode, int player) {
            return states[episode].turn() == Turn.OVER ? states[episode].payoff(player) : 0;
        }

        @Override
        public TextObservation textObservation(int episode, int player) {
            State state = states[episode];
            return state.turn() == Turn.OVER
                    ? TextObservation.ended(state.describeEnd(player))
                    : new TextObservation(
                            state.informationState(player),
                            state.describeTurn(player),
                            action -> state.describeAction(player, action).orElseGet(() -> game.actionName(action)));
        }

        @Override
        public void close() {}
    }
}
