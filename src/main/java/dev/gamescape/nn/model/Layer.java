package dev.gamescape.nn.model;

/** The parameters of one layer. The weight is shaped as PyTorch's is, with the outputs on its first axis. */
public record Layer(ParameterBlock weight, ParameterBlock bias) {
    public int outputs() {
        return bias.size();
    }

    /** The inputs that one output depends on. */
    public int fanIn() {
        return weight.size() / outputs();
    }
}
