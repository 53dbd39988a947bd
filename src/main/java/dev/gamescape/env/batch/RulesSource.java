package dev.gamescape.env.batch;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Workers;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.env.tree.RepeatedGame;
import dev.gamescape.env.tree.SequentialState;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Game;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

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

    @Override
    public Layout layout(int player) {
        List<String> options = IntStream.range(0, game.actionCount())
                .mapToObj(game::actionName)
                .toList();
        boolean named = IntStream.range(0, options.size())
                .anyMatch(action -> !options.get(action).equals(Integer.toString(action)));
        return Layout.of(
                observationSpace(player),
                actionSpace(player),
                game.featureNames(),
                List.of(),
                component -> named ? options : List.of());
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
        private final boolean paysEarly = game instanceof RepeatedGame;
        private final int first;
        private final EpisodeRandom draws;
        private final State[] states;
        private final int[] chanceEvents;
        private final boolean[][] acting;

        /** Per player, a row for each episode, which is up to date while they are acting. */
        private final Observations[] decisions;

        Live(int first, int count, EpisodeRandom draws) {
            this.first = first;
            this.draws = draws;
            states = new State[count];
            chanceEvents = new int[count];
            acting = new boolean[players()][count];
            decisions = new Observations[players()];
            Arrays.setAll(decisions, player -> new Observations(game.observationSize(), game.actionCount(), count));
            advanceAll(episode -> states[episode] = game.newState());
        }

        @Override
        public boolean isActing(int episode, int player) {
            return acting[player][episode];
        }

        @Override
        public int addDecision(int episode, int player, Observations rows) {
            return rows.add(decisions[player], episode);
        }

        @Override
        public float[] observation(int episode, int player) {
            return decisions[player].observation(episode);
        }

        @Override
        public boolean[] legalActions(int episode, int player) {
            return decisions[player].legalActions(episode);
        }

        @Override
        public void step(float[][] actions) {
            advanceAll(episode -> {
                State state = states[episode];
                switch (state.turn()) {
                    case FIRST -> state.apply((int) actions[0][episode]);
                    case SECOND -> state.apply((int) actions[state.actingPlayer()][episode]);
                    case BOTH -> state.applyBoth((int) actions[0][episode], (int) actions[1][episode]);
                    default -> {}
                }
            });
        }

        /** Changes each episode, and runs it on to its next decision. */
        private void advanceAll(IntConsumer change) {
            workers.forEachRange(states.length, (from, to) -> {
                Observations.Writer[] writers = new Observations.Writer[decisions.length];
                Arrays.setAll(writers, player -> decisions[player].new Writer());
                for (int episode = from; episode < to; episode++) {
                    change.accept(episode);
                    runToDecision(episode, writers);
                }
            });
        }

        private void runToDecision(int episode, Observations.Writer[] writers) {
            State state = states[episode];
            Turn turn = state.turn();
            for (; turn == Turn.CHANCE; turn = state.turn()) {
                double[] chances = state.chanceProbabilities();
                double draw = draws.uniform(first + episode, SequentialState.CHANCE, chanceEvents[episode]++);
                state.apply(EpisodeRandom.pick(draw, chances.length, outcome -> chances[outcome]));
            }
            int alone = turn == Turn.FIRST ? 0 : turn == Turn.SECOND ? state.actingPlayer() : -1;
            for (int player = 0; player < writers.length; player++) {
                acting[player][episode] = turn == Turn.BOTH || player == alone;
                if (acting[player][episode]) {
                    writers[player].write(episode, state, player);
                }
            }
        }

        @Override
        public double payoff(int episode, int player) {
            return paysEarly || states[episode].turn() == Turn.OVER ? states[episode].payoff(player) : 0;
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
        public Optional<Rendering> render(int episode) {
            return Rendering.of(
                    states[episode].renderText(), states[episode].renderPng().orElse(null));
        }

        @Override
        public Map<String, Double> behaviour(int episode, int player) {
            return states[episode].turn() == Turn.OVER ? Behaviour.finite(states[episode].behaviour(player)) : Map.of();
        }

        @Override
        public void close() {}
    }
}
