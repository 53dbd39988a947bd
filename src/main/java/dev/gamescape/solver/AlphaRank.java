package dev.gamescape.solver;

import dev.gamescape.base.BadInputException;
import java.util.stream.IntStream;

/**
 * α-Rank (Omidshafiei et al., 2019): how long evolution stays at each profile, when a mutant now and then takes over a
 * population.
 *
 * @param alpha the strength of selection, per unit of payoff
 * @param populationSize the individuals in a population
 */
public record AlphaRank(double alpha, int populationSize) {
    /** Beyond this exponent the limit has been reached, and logarithms would only lose digits. */
    private static final double MAX_EXPONENT = 1e9;

    private static final long MAX_TRANSITIONS = 60_000_000;

    /** One population per player. The result has a probability for each profile. */
    public Profile ofProfiles(PayoffTable table) {
        ProfileIndex grid = table.grid();
        double[] joint = chainOfProfiles(table).stationaryDistribution();
        Profile marginals = Profile.each(grid, player -> new double[grid.size(player)]);
        for (int profile = 0; profile < joint.length; profile++) {
            for (int player = 0; player < grid.players(); player++) {
                marginals.strategy(player)[grid.strategy(profile, player)] += joint[profile];
            }
        }
        return new Profile(marginals.strategies(), joint);
    }

    /** A profile is entered from those that differ from it in one player's strategy. */
    MarkovChain chainOfProfiles(PayoffTable table) {
        ProfileIndex grid = table.grid();
        double strength = strength(table);
        int degree = IntStream.range(0, grid.players())
                .map(player -> grid.size(player) - 1)
                .sum();
        requireRoom(grid.profiles(), degree);
        MarkovChain chain = new MarkovChain(new int[grid.profiles()][degree], new double[grid.profiles()][degree]);
        for (int profile = 0; profile < grid.profiles(); profile++) {
            int edge = 0;
            for (int player = 0; player < grid.players(); player++) {
                double payoff = table.payoff(player, profile);
                for (int shift = 1; shift < grid.size(player); shift++) {
                    int source = grid.switched(
                            profile, player, (grid.strategy(profile, player) + shift) % grid.size(player));
                    chain.sources()[profile][edge] = source;
                    chain.logRates()[profile][edge++] = logFixation(strength * (payoff - table.payoff(player, source)));
                }
            }
        }
        return chain;
    }

    /**
     * One population that plays a symmetric table against itself, in which a mutant's fitness is its payoff against the
     * resident. The result has a probability for each strategy.
     */
    public double[] ofStrategies(PayoffTable table) {
        Matrix payoffs = table.matrix(0);
        double strength = strength(table);
        int size = payoffs.rows();
        requireRoom(size, size - 1);
        MarkovChain chain = new MarkovChain(new int[size][size - 1], new double[size][size - 1]);
        for (int mutant = 0; mutant < size; mutant++) {
            for (int edge = 0; edge < size - 1; edge++) {
                int resident = (mutant + edge + 1) % size;
                chain.sources()[mutant][edge] = resident;
                chain.logRates()[mutant][edge] =
                        logFixation(strength * (payoffs.get(mutant, resident) - payoffs.get(resident, mutant)));
            }
        }
        return chain.stationaryDistribution();
    }

    private double strength(PayoffTable table) {
        return Math.min(alpha, MAX_EXPONENT / (populationSize * table.range()));
    }

    /** The log of (1 − e⁻ˣ) / (1 − e⁻ᵐˣ), the chance that one mutant with advantage x takes over m individuals. */
    private double logFixation(double advantage) {
        double size = Math.abs(advantage);
        if (size < 1e-300) {
            return -StrictMath.log(populationSize);
        }
        double favoured = StrictMath.log(StrictMath.expm1(-size) / StrictMath.expm1(-populationSize * size));
        return advantage > 0 ? favoured : favoured - (populationSize - 1) * size;
    }

    private static void requireRoom(int states, int degree) {
        if ((long) states * degree > MAX_TRANSITIONS) {
            throw new BadInputException("alpha-Rank of this table has " + (long) states * degree
                    + " transitions, and the limit is " + MAX_TRANSITIONS + "; use another solver");
        }
    }
}
