package dev.gamescape.run.evaluate;

import dev.gamescape.base.Normal;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.solver.Vectors;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How one policy fared against another. It took one seat at a time, and the other took all the rest.
 *
 * @param seats by the seat that it took
 * @param episodes over all seats; 0 where everything is exact
 */
public record Meeting(List<Seating> seats, int episodes) {

    /**
     * The result of one way to seat them.
     *
     * @param means each player's payoff
     * @param errors the standard errors of those
     * @param outcomes of the first policy
     */
    public record Seating(double[] means, double[] errors, Outcomes outcomes) {
        /** From each player's payoff in each episode. */
        static Seating of(int seat, double[][] payoffs) {
            PayoffEstimate all = PayoffEstimate.of(payoffs, 0);
            return new Seating(
                    all.mean(),
                    Vectors.of(payoffs.length, player -> Math.sqrt(all.variance()[player] / all.count())),
                    Outcomes.counted(seat, payoffs));
        }
    }

    /** The first policy's payoff in each seat. */
    public double[] payoffs() {
        return Vectors.of(seats.size(), seat -> seats.get(seat).means()[seat]);
    }

    /** Half the width of each of their 95% intervals. */
    public double[] margins() {
        return Vectors.of(
                seats.size(), seat -> Normal.QUANTILE_95 * seats.get(seat).errors()[seat]);
    }

    public double value() {
        return Vectors.sum(payoffs()) / seats.size();
    }

    /** Half the width of the value's 95% interval. */
    public double margin() {
        return Math.sqrt(Vectors.dot(margins(), margins())) / seats.size();
    }

    /** Over all seats. */
    public Outcomes outcomes() {
        return new Outcomes(
                mean(seat -> seats.get(seat).outcomes().wins()),
                mean(seat -> seats.get(seat).outcomes().draws()),
                mean(seat -> seats.get(seat).outcomes().losses()),
                null);
    }

    private double mean(IntToDoubleFunction ofSeat) {
        return IntStream.range(0, seats.size()).mapToDouble(ofSeat).sum() / seats.size();
    }

    /** The same play of two players, as the other policy had it. */
    public Meeting reversed() {
        return new Meeting(
                IntStream.of(1, 0)
                        .mapToObj(seats::get)
                        .map(own -> new Seating(
                                own.means(),
                                own.errors(),
                                new Outcomes(
                                        own.outcomes().losses(),
                                        own.outcomes().draws(),
                                        own.outcomes().wins(),
                                        null)))
                        .toList(),
                episodes);
    }
}
