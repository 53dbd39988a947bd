package example;

import dev.gamescape.api.Agent;
import dev.gamescape.api.Population;
import dev.gamescape.api.Trainer;
import dev.gamescape.game.Episode;
import java.nio.file.Path;

/** Trains populations for {@link Tag} in the folder that the argument names, and lets them play one episode. */
public final class Train {
    private Train() {}

    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0]);
        Tag tag = new Tag();
        new Trainer()
                .game(tag)
                .set("iterations", 1)
                .set("oracle.updates", 10)
                .onNotice(System.err::println)
                .train(folder);

        Population population = Population.load(folder, tag);
        Agent chaser = population.agent(0, 1);
        Agent runner = population.agent(1, 1);
        Episode episode = tag.reset(1);
        while (episode.isActing(0)) {
            float[][] actions = {chaser.sample(episode), runner.sample(episode)};
            episode.step((player, component) -> actions[player][component]);
            System.out.println(episode.describe(0));
        }
    }
}
