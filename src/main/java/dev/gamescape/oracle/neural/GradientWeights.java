package dev.gamescape.oracle.neural;

/** The absolute importance weights of some episodes, summed for each term of the policy gradient. */
record GradientWeights(double ofPayoff, double ofDiversity) {
    static final GradientWeights NONE = new GradientWeights(0, 0);

    GradientWeights plus(GradientWeights other) {
        return new GradientWeights(ofPayoff + other.ofPayoff, ofDiversity + other.ofDiversity);
    }

    double diversityShare() {
        return ofDiversity == 0 ? 0 : ofDiversity / (ofPayoff + ofDiversity);
    }
}
