package dev.gamescape.nn.graph;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.DataType;
import ai.djl.nn.Activation;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.graph.Value.Linearity;
import dev.gamescape.nn.graph.Value.Step;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** The steps that take each number by itself, in plain Java and on the device. Their inputs broadcast. */
final class Pointwise {
    /** What a number costs in plain Java, and one that takes an exponential. */
    private static final long CHEAP = 30;

    private static final long DEAR = 200;

    private Pointwise() {}

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    enum Unary implements UnaryOperator<Value> {
        ABS(Math::abs, NDArray::abs),
        COS(Math::cos, NDArray::cos),
        ERF(Pointwise::erf, NDArray::erf),
        EXP(Math::exp, NDArray::exp),
        FLOOR(Math::floor, NDArray::floor),
        GELU(x -> x * (1 + erf(x / Math.sqrt(2))) / 2, Activation::gelu),
        IS_NAN(x -> Double.isNaN(x) ? 1 : 0, x -> Tensors.asFloats(x.isNaN())),
        LOG(Math::log, NDArray::log),
        ROUND(Math::rint, NDArray::round),
        SIGMOID(x -> 1 / (1 + Math.exp(-x)), Activation::sigmoid),
        SIGN(Math::signum, NDArray::sign),
        SIN(Math::sin, NDArray::sin),
        SOFTPLUS(x -> Math.max(0, x) + Math.log1p(Math.exp(-Math.abs(x))), Activation::softPlus),
        SQRT(Math::sqrt, NDArray::sqrt),
        TANH(x -> 2 / (1 + Math.exp(-2 * x)) - 1, NDArray::tanh),
        TRUNCATE(x -> x < 0 ? Math.ceil(x) : Math.floor(x), NDArray::trunc);

        private final DoubleUnaryOperator host;
        private final UnaryOperator<NDArray> device;

        Unary(DoubleUnaryOperator host, UnaryOperator<NDArray> device) {
            this.host = host;
            this.device = device;
        }

        @Override
        public Value apply(Value x) {
            Value.Host each = in -> {
                float[] result = new float[in[0].length];
                for (int at = 0; at < result.length; at++) {
                    result[at] = (float) host.applyAsDouble(in[0][at]);
                }
                return result;
            };
            return unary(x, each, device, DEAR);
        }
    }

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    enum Binary {
        ADD((x, y) -> x + y, NDArray::add, Linearity.ALL),
        SUBTRACT((x, y) -> x - y, NDArray::sub, Linearity.ALL),
        MULTIPLY((x, y) -> x * y, NDArray::mul, Linearity.FACTOR),
        DIVIDE((x, y) -> x / y, NDArray::div, Linearity.NONE),
        POWER(Math::pow, NDArray::pow, Linearity.NONE),
        MAX(Math::max, NDArray::maximum, Linearity.NONE),
        MIN(Math::min, NDArray::minimum, Linearity.NONE),
        EQUAL((x, y) -> x == y ? 1 : 0, (x, y) -> Tensors.asFloats(x.eq(y)), Linearity.NONE),
        GREATER((x, y) -> x > y ? 1 : 0, (x, y) -> Tensors.asFloats(x.gt(y)), Linearity.NONE);

        private final DoubleBinaryOperator host;
        private final BinaryOperator<NDArray> device;
        private final Linearity linearity;

        Binary(DoubleBinaryOperator host, BinaryOperator<NDArray> device, Linearity linearity) {
            this.host = host;
            this.device = device;
            this.linearity = linearity;
        }

        Value of(Value first, Value second) {
            int[] shape = Movement.broadcast(first.shape, second.shape);
            if (first.size() == second.size() && first.size() == Value.size(shape)) {
                Value source = Movement.beforeReshape(first);
                return of(source, second.reshape(source.shape), source.shape).reshape(shape);
            }
            return of(Movement.withRank(first, shape.length), Movement.withRank(second, shape.length), shape);
        }

        private Value of(Value x, Value y, int[] shape) {
            Value.Host each = in -> {
                float[] left = Movement.expand(in[0], x.shape, shape);
                float[] right = Movement.expand(in[1], y.shape, shape);
                float[] result = new float[left.length];
                for (int at = 0; at < result.length; at++) {
                    result[at] = (float) host.applyAsDouble(left[at], right[at]);
                }
                return result;
            };
            long work = CHEAP * Value.size(shape);
            return Value.of(shape, Step.of(each, in -> device.apply(in.get(0), in.get(1)), work, linearity), x, y);
        }
    }

    /** The commonest function has a loop of its own, which the compiler vectorises. */
    static Value relu(Value x) {
        Value.Host each = in -> {
            float[] result = in[0].clone();
            for (int at = 0; at < result.length; at++) {
                result[at] = Math.max(0, result[at]);
            }
            return result;
        };
        return unary(x, each, Activation::relu, 1);
    }

    private static Value unary(Value x, Value.Host host, UnaryOperator<NDArray> device, long work) {
        Value source = Movement.beforeReshape(x);
        Step step = Step.of(host, in -> device.apply(in.get(0)), work * x.size(), Linearity.NONE);
        return Value.of(source.shape, step, source).reshape(x.shape);
    }

    static Value not(Value x) {
        return Binary.EQUAL.of(x, Value.scalar(0));
    }

    static Value where(Value condition, Value ifTrue, Value ifFalse) {
        int[] shape = Movement.broadcast(condition.shape, Movement.broadcast(ifTrue.shape, ifFalse.shape));
        if (condition.kind == Value.Kind.CONSTANT
                && Arrays.stream(not(condition).integers()).sum() == 0) {
            return Movement.expand(ifTrue, shape);
        }
        Value test = Movement.withRank(condition, shape.length);
        Value x = Movement.withRank(ifTrue, shape.length);
        Value y = Movement.withRank(ifFalse, shape.length);
        Value.Host each = in -> {
            float[] holds = Movement.expand(in[0], test.shape, shape);
            float[] chosen = Movement.expand(in[1], x.shape, shape);
            float[] result = Movement.expand(in[2], y.shape, shape).clone();
            for (int at = 0; at < result.length; at++) {
                result[at] = holds[at] == 0 ? result[at] : chosen[at];
            }
            return result;
        };
        Step step = Step.of(
                each,
                in -> JniUtils.where(
                        (PtNDArray) Tensors.as(in.get(0), DataType.BOOLEAN), (PtNDArray) in.get(1), (PtNDArray)
                                in.get(2)),
                CHEAP * Value.size(shape),
                Linearity.NONE);
        return Value.of(shape, step, test, x, y);
    }

    /** Abramowitz and Stegun's formula 7.1.26, which is within 1.5e-7. */
    private static double erf(double x) {
        double t = 1 / (1 + 0.3275911 * Math.abs(x));
        double series =
                t * (0.254829592 + t * (-0.284496736 + t * (1.421413741 + t * (-1.453152027 + t * 1.061405429))));
        return Math.signum(x) * (1 - series * Math.exp(-x * x));
    }
}
