package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;

/** Independent normal distributions. Both tensors are [components, rows]. */
record Gaussian(NDArray mean, NDArray deviation) implements Distribution {
    private static final int[] COMPONENT_AXIS = {0};

    @Override
    public NDArray parameters() {
        return mean.concat(deviation);
    }

    @Override
    public NDArray logProbability(NDArray actions) {
        NDArray z = actions.sub(mean).div(deviation);
        return half(z.square()).add(deviation.log()).sum(COMPONENT_AXIS).neg();
    }

    @Override
    public NDArray entropy() {
        return deviation.log().sum(COMPONENT_AXIS);
    }

    @Override
    public NDArray kl(Distribution other) {
        Gaussian base = (Gaussian) other;
        NDArray ratio = deviation.div(base.deviation);
        NDArray shift = mean.sub(base.mean).div(base.deviation);
        return half(ratio.square().add(shift.square())).sub(ratio.log()).sum(COMPONENT_AXIS);
    }

    @Override
    public NDArray sample(NDArray noise) {
        NDArray actions = mean.add(deviation.mul(noise));
        return actions.concat(logProbability(actions).expandDims(0));
    }

    private static NDArray half(NDArray x) {
        return x.mul(EngineOperations.constant(x, 0.5f));
    }
}
