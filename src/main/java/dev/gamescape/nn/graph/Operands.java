package dev.gamescape.nn.graph;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import java.util.Arrays;

/**
 * The inputs of one step on the device. Leading axes come before each value's own, and broadcast with each other:
 *
 * <pre>
 *                 constant   weights       observation
 * one network     []         []            [rows]
 * a stack         []         [tiles, 1]    [tiles, rows]
 * </pre>
 *
 * @param leading those of the step's result
 */
record Operands(Value result, NDArray[] tensors, long[] leading) {
    NDArray get(int input) {
        return tensors[input];
    }

    /** Whether an input has no leading axes, and so is the same for every row. */
    boolean isShared(int input) {
        return leading.length == 0
                || result.inputs.get(input).kind == Value.Kind.CONSTANT
                || (leading.length == 1 && result.inputs.get(input).kind == Value.Kind.WEIGHTS);
    }

    /** An input with the result's leading axes. */
    NDArray expanded(int input) {
        Value value = result.inputs.get(input);
        return value.kind == result.kind || leading.length == 0
                ? tensors[input]
                : tensors[input].broadcast(shape(value.shape));
    }

    /** The place of one of the result's own axes. */
    int axis(int own) {
        return leading.length + own;
    }

    /** The result's leading axes, and then these. */
    Shape shape(int... own) {
        long[] shape = Arrays.copyOf(leading, leading.length + own.length);
        for (int axis = 0; axis < own.length; axis++) {
            shape[leading.length + axis] = own[axis];
        }
        return new Shape(shape);
    }

    /** A tensor in the result's shape. */
    NDArray shaped(NDArray tensor) {
        return tensor.reshape(shape(result.shape));
    }
}
