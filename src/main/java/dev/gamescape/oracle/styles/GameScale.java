package dev.gamescape.oracle.styles;

import dev.gamescape.game.Policy;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.psro.Mixture;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The units of a population's game, from a few episodes of the mixture and of random play against the mixture. Random
 * play is among them because a mixture may draw every game against itself.
 *
 * @param spread the standard deviation of an episode's payoff
 * @param steps the decisions of all players in an episode of the mixture
 * @param features the game's own behaviour features, if it names any
 */
public record GameScale(double spread, double steps, List<NamedFeature> features) {
    private static final int FIRST_EPISODES = 4;
    private static final int MAX_EPISODES = 256;
    private static final int STEPS = 4096;

    static GameScale of(Arena arena, int population, long seed) {
        Mixture<Policy> own = arena.mixtures().get(population);
        Mixture<Policy> random =
                Mixture.of(NeuralPolicy.random(arena.anyNetwork(population).architecture(), seed));
        long first = arena.playBatch(own, population, FIRST_EPISODES, seed).steps();
        int episodes = (int) Math.min(MAX_EPISODES, FIRST_EPISODES * (1 + STEPS / Math.max(1, first)));
        List<Arena.Sample> samples = new ArrayList<>();
        List<Map<String, Double>> behaviours = new ArrayList<>();
        for (Mixture<Policy> playing : List.of(own, random)) {
            BehaviourRecorder recorder = new BehaviourRecorder(arena.source());
            samples.add(arena.on(recorder).playBatch(playing, population, episodes, seed));
            IntStream.range(0, episodes).forEach(episode -> behaviours.add(recorder.behaviour(episode, population)));
        }
        return new GameScale(
                ReturnScale.of(Arena.Sample.joined(samples).payoffs()).spread(),
                Math.max(1, (double) samples.get(0).steps() / episodes),
                NamedFeature.of(behaviours));
    }

    /** Whether behaviour is what the game says at an episode's end, and not the observations and actions. */
    boolean namesBehaviour() {
        return !features.isEmpty();
    }
}
