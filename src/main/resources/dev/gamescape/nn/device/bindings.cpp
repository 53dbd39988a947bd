// The native methods that Gamescape can reach, on whichever PyTorch this is compiled against: those of DJL's
// PyTorchLibrary, and those of CudaKernels. Bindings.java compiles it, and BoundMethodsTest keeps the list complete.
// It includes none of CUDA's headers, so it needs no toolkit.
#include <ATen/ATen.h>
#include <ATen/Parallel.h>
#include <c10/core/AutogradState.h>
#include <c10/core/DeviceGuard.h>
#include <c10/core/impl/VirtualGuardImpl.h>
#include <torch/csrc/autograd/custom_function.h>

#include <algorithm>
#include <map>

#include "marshalling.h"

namespace {

// In the order of DJL's DataType, in which 9 is UNKNOWN and 10 is STRING.
constexpr at::ScalarType NONE = at::ScalarType::Undefined;
constexpr at::ScalarType TYPES[] = {at::kFloat, at::kDouble, at::kHalf,         at::kByte, at::kInt, at::kChar,
                                    at::kLong,  at::kBool,   at::kComplexFloat, NONE,      NONE,     at::kBFloat16};
constexpr int UNKNOWN = 9;

// PyTorch keeps pinned memory for the life of the process, so a larger copy goes through pageable memory.
constexpr size_t MAX_PINNED_BYTES = 1 << 24;

at::ScalarType typeOf(int ordinal) {
    TORCH_CHECK(ordinal < std::ssize(TYPES) && TYPES[ordinal] != NONE, "data type ", ordinal, " is not bound");
    return TYPES[ordinal];
}

int ordinalOf(at::ScalarType type) {
    const auto* found = std::find(std::begin(TYPES), std::end(TYPES), type);
    return found == std::end(TYPES) ? UNKNOWN : found - TYPES;
}

at::TensorOptions options(int type, at::Device device) { return at::device(device).dtype(typeOf(type)); }

// A tensor of the host that lives in the buffer.
Tensor wrap(Buffer buffer, at::IntArrayRef shape, at::ScalarType type) {
    int64_t bytes = c10::multiply_integers(shape) * c10::elementSize(type);
    TORCH_CHECK(env->GetDirectBufferCapacity(buffer.object) >= bytes, "no direct buffer of ", bytes, " bytes");
    return at::from_blob(env->GetDirectBufferAddress(buffer.object), shape, type);
}

Tensor stagingFor(const Tensor& x, at::Device gpu) {
    c10::DeviceGuard guard(gpu);
    return at::empty(x.sizes(), at::dtype(x.scalar_type()).pinned_memory(x.nbytes() <= MAX_PINNED_BYTES));
}

// From pinned memory, the copy is queued and the host goes on.
Tensor upload(const Tensor& x, at::Device device) {
    if (device.is_cpu()) return x;
    if (x.nbytes() > MAX_PINNED_BYTES) return x.to(device);
    return stagingFor(x, device).copy_(x).to(device, x.scalar_type(), /*non_blocking=*/true);
}

// As in DJL, the result is a copy outside the graph.
Tensor convert(const Tensor& x, at::ScalarType type, at::Device device) {
    if (x.is_cuda() && device.is_cpu()) return stagingFor(x, x.device()).copy_(x.detach()).to(type);
    return x.detach().to(device, type, /*non_blocking=*/false, /*copy=*/true);
}

Buffer directBuffer(const Tensor& x) {
    TORCH_CHECK(x.is_cpu() && x.is_contiguous(), "only a contiguous tensor of the host is a buffer");
    TORCH_CHECK(x.nbytes() <= INT32_MAX, "a tensor of ", x.nbytes(), " bytes is beyond the 2 GB of one read");
    static char empty;
    return {allocated(env->NewDirectByteBuffer(x.numel() ? x.data_ptr() : &empty, x.nbytes()))};
}

Bytes copyOfBytes(const Tensor& x) {
    TORCH_CHECK(x.nbytes() <= INT32_MAX, "a tensor of ", x.nbytes(), " bytes is beyond the 2 GB of one read");
    Tensor dense = x.detach().cpu().contiguous();
    jbyteArray array = allocated(env->NewByteArray(dense.nbytes()));
    env->SetByteArrayRegion(array, 0, dense.nbytes(), static_cast<const jbyte*>(dense.data_ptr()));
    return {array};
}

// relu(convolution + bias + residual) in one of cuDNN's kernels, for which PyTorch has no derivative of its own.
struct RectifiedConvolution : torch::autograd::Function<RectifiedConvolution> {
    static Tensor forward(torch::autograd::AutogradContext* context, Tensor x, Tensor weight, Tensor bias,
                          std::optional<Tensor> residual, int64_t stride, int64_t padding, int64_t groups) {
        Longs strides(2, stride), paddings(2, padding), ones(2, 1);
        Tensor y;
        if (!x.is_cuda()) {
            y = at::conv2d(x, weight, bias, strides, paddings, ones, groups);
            y = (residual ? y.add_(*residual) : y).relu_();
        } else if (residual) {
            y = at::cudnn_convolution_add_relu(x, weight, *residual, 1, bias, strides, paddings, ones, groups);
        } else {
            y = at::cudnn_convolution_relu(x, weight, bias, strides, paddings, ones, groups);
        }
        context->save_for_backward({x, weight, y});
        context->saved_data["layer"] = Longs{stride, padding, groups, residual.has_value()};
        return y;
    }

    static Tensors backward(torch::autograd::AutogradContext* context, Tensors outer) {
        Tensors saved = context->get_saved_variables();
        Longs layer = context->saved_data["layer"].toIntVector();
        Tensor inner = at::threshold_backward(outer[0].contiguous(at::MemoryFormat::ChannelsLast), saved[2], 0);
        auto [x, weight, unused] = at::convolution_backward(
            inner, saved[0], saved[1], std::nullopt, Longs(2, layer[0]), Longs(2, layer[1]), Longs(2, 1),
            /*transposed=*/false, Longs(2, 0), layer[2], {context->needs_input_grad(0), true, false});
        // Over the rows, and then over the cells. In one sum, this would take longer than the convolution.
        Tensor bias = inner.permute({0, 2, 3, 1}).flatten(1).sum(0).view({-1, inner.size(1)}).sum(0);
        return {x, weight, bias, layer[3] ? inner : Tensor(), Tensor(), Tensor(), Tensor()};
    }
};

// The layout that tensor cores take.
Tensor channelsLast(const Tensor& x, at::ScalarType type) {
    return x.to(type, false, false, at::MemoryFormat::ChannelsLast).contiguous(at::MemoryFormat::ChannelsLast);
}

// One for each thread and GPU, because PyTorch caches memory for each stream.
c10::Stream streamOfThread(const c10::impl::VirtualGuardImpl& cuda, at::Device gpu) {
    thread_local std::map<int, c10::Stream> streams;
    if (!streams.contains(gpu.index())) {
        streams.emplace(gpu.index(), cuda.getStreamFromGlobalPool(gpu, /*isHighPriority=*/true));
    }
    return streams.at(gpu.index());
}

#define UNARY(name, method) bind(name, [](Tensor x) { return x.method(); })
#define BINARY(name, method) bind(name, [](Tensor x, Tensor y) { return x.method(y); })
#define IN_PLACE(name, method) bind(name, [](Tensor x, Tensor y) { x.method(y); })

void bindEngine(Binder& bind) {
    bind("torchSetGradMode", [](bool on) { at::GradMode::set_enabled(on); });
    bind("torchGetNumThreads", [] { return at::get_num_threads(); });
    bind("torchSetNumThreads", [](int threads) { at::set_num_threads(threads); });
    bind("torchGetNumInteropThreads", [] { return static_cast<int>(at::get_num_interop_threads()); });
    bind("torchSetNumInteropThreads", [](int threads) { at::set_num_interop_threads(threads); });
    bind("torchSetBenchmarkCuDNN", [](bool on) { at::globalContext().setBenchmarkCuDNN(on); });
    bind("torchShowConfig", [](Set features) {
        jmethodID add = env->GetMethodID(env->GetObjectClass(features.object), "add", "(Ljava/lang/Object;)Z");
        if (at::hasCUDA()) env->CallBooleanMethod(features.object, add, allocated(env->NewStringUTF("CUDA")));
    });
}

// Every tensor is dense, and begins without a gradient, so those two arguments go unnamed.
void bindStorage(Binder& bind) {
    bind("torchSizes", [](Tensor x) { return x.sizes().vec(); });
    bind("torchDType", [](Tensor x) { return ordinalOf(x.scalar_type()); });
    bind("torchLayout", [](Tensor) { return 0; });
    UNARY("torchDevice", device);
    UNARY("torchIsContiguous", is_contiguous);
    UNARY("torchToContiguous", contiguous);
    UNARY("tensorClone", clone);
    bind("torchDeleteTensor", [](int64_t handle) { delete reinterpret_cast<Tensor*>(handle); });
    bind("torchDirectByteBuffer", [](Tensor x) { return directBuffer(x); });
    bind("torchDataPtr", [](Tensor x) { return copyOfBytes(x); });
    bind("torchTo", [](Tensor x, int type, at::Device device) { return convert(x, typeOf(type), device); });
    bind("torchSet", [](Tensor x, Buffer buffer) { x.detach().copy_(wrap(buffer, x.sizes(), x.scalar_type())); });
    bind("torchFromBlob", [](Buffer buffer, Longs shape, int type, int, at::Device device, bool) {
        return upload(wrap(buffer, shape, typeOf(type)), device);
    });
    bind("torchEmpty", [](Longs shape, int type, int, at::Device device, bool) {
        return at::empty(shape, options(type, device));
    });
    bind("torchZeros", [](Longs shape, int type, int, at::Device device, bool) {
        return at::zeros(shape, options(type, device));
    });
    bind("torchOnes", [](Longs shape, int type, int, at::Device device, bool) {
        return at::ones(shape, options(type, device));
    });
    bind("torchFull", [](Longs shape, double value, int type, int, at::Device device, bool) {
        return at::full(shape, value, options(type, device));
    });
}

void bindArithmetic(Binder& bind) {
    UNARY("torchAbs", abs);
    UNARY("torchCos", cos);
    UNARY("torchErf", erf);
    UNARY("torchExp", exp);
    UNARY("torchFloor", floor);
    UNARY("torchInverse", inverse);
    UNARY("torchIsNaN", isnan);
    UNARY("torchLog", log);
    UNARY("torchNeg", neg);
    UNARY("torchNNRelu", relu);
    UNARY("torchRound", round);
    UNARY("torchSigmoid", sigmoid);
    UNARY("torchSign", sign);
    UNARY("torchSin", sin);
    UNARY("torchSqrt", sqrt);
    UNARY("torchSquare", square);
    UNARY("torchSum", sum);
    UNARY("torchTanh", tanh);
    UNARY("torchTrunc", trunc);
    BINARY("torchAdd", add);
    BINARY("torchBmm", bmm);
    BINARY("torchDot", dot);
    BINARY("torchEq", eq);
    BINARY("torchGt", gt);
    BINARY("torchMatmul", matmul);
    BINARY("torchMaximum", maximum);
    BINARY("torchMinimum", minimum);
    BINARY("torchMul", mul);
    BINARY("torchPow", pow);
    BINARY("torchSub", sub);
    BINARY("torchTrueDivide", div);
    IN_PLACE("torchAddi", add_);
    IN_PLACE("torchMuli", mul_);
    IN_PLACE("torchSubi", sub_);
    bind("torchSum", [](Tensor x, Longs axes, bool keep) { return x.sum(axes, keep); });
    bind("torchMax", [](Tensor x, int64_t axis, bool keep) { return std::get<0>(x.max(axis, keep)); });
    bind("torchWhere", [](Tensor condition, Tensor x, Tensor y) { return at::where(condition, x, y); });
    bind("torchCumSum", [](Tensor x, int64_t axis) { return x.cumsum(axis); });
    bind("torchSoftmax", [](Tensor x, int64_t axis, int type) { return x.softmax(axis, typeOf(type)); });
    bind("torchLogSoftmax", [](Tensor x, int64_t axis, int type) { return x.log_softmax(axis, typeOf(type)); });
}

void bindLayers(Binder& bind) {
    bind("torchNNGelu", [](Tensor x) { return at::gelu(x); });
    bind("torchNNSoftPlus", [](Tensor x) { return at::softplus(x); });
    bind("torchNNLayerNorm", [](Tensor x, Longs shape, Tensor weight, Tensor bias, double epsilon) {
        return at::layer_norm(x, shape, weight, bias, epsilon);
    });
    bind("torchNNMaxPool", [](Tensor x, Longs kernel, Longs stride, Longs padding, bool ceil) {
        return at::max_pool2d(x, kernel, stride, padding, Longs(2, 1), ceil);
    });
    bind("torchNNAvgPool", [](Tensor x, Longs kernel, Longs stride, Longs padding, bool ceil, bool countPadding) {
        return at::avg_pool2d(x, kernel, stride, padding, ceil, countPadding);
    });
    bind("torchNNLinear", [](Tensor x, Tensor weight, Tensor bias) { return at::linear(x, weight, bias); });
    bind("torchNNConvNd", [](Tensor x, Tensor weight, Tensor bias, Longs stride, Longs padding, Longs gaps, int groups) {
        return at::conv2d(x, weight, bias, stride, padding, gaps, groups);
    });
}

void bindShapes(Binder& bind) {
    bind("torchReshape", [](Tensor x, Longs shape) { return x.reshape(shape); });
    bind("torchPermute", [](Tensor x, Longs axes) { return x.permute(axes); });
    bind("torchTranspose", [](Tensor x, int64_t first, int64_t second) { return x.transpose(first, second); });
    bind("torchUnsqueeze", [](Tensor x, int64_t axis) { return x.unsqueeze(axis); });
    bind("torchExpand", [](Tensor x, Longs shape) { return x.expand(shape); });
    bind("torchSlice", [](Tensor x, int64_t axis, int64_t from, int64_t to, int64_t step) {
        return x.slice(axis, from, to, step);
    });
    bind("torchSplit", [](Tensor x, Longs sizes, int64_t axis) { return x.split_with_sizes(sizes, axis); });
    bind("torchCat", [](Tensors parts, int64_t axis) { return at::cat(parts, axis); });
    bind("torchGather", [](Tensor x, Tensor index, int64_t axis, bool) { return x.gather(axis, index); });
    bind("torchNNEmbedding", [](Tensor index, Tensor weight, bool) { return at::embedding(weight, index); });
}

void bindTraining(Binder& bind) {
    UNARY("torchRequiresGrad", requires_grad);
    UNARY("torchDetachGrad", detach);
    UNARY("torchGrad", grad);
    bind("torchAttachGrad", [](Tensor x, bool on) { x.requires_grad_(on); });
    bind("torchBackward", [](Tensor root, Tensor seed, bool keep, bool create) {
        // On the calling thread: PyTorch's one thread for each GPU would make learners take turns.
        c10::AutogradState::get_tls_state().set_multithreading_enabled(false);
        root.backward(seed, keep, create);
    });
    bind("adamUpdate", [](Tensor weight, Tensor gradient, Tensor mean, Tensor meanSquare, float, float correctedRate,
                          float decay, float rescale, float clip, float beta1, float beta2, float epsilon, bool) {
        TORCH_CHECK(decay == 0 && rescale == 1 && clip < 0, "Adam's decay, rescaling and clip are not bound");
        at::NoGradGuard guard;
        mean.lerp_(gradient, 1 - beta1);
        meanSquare.mul_(beta2).addcmul_(gradient, gradient, 1 - beta2);
        weight.addcdiv_(mean, meanSquare.sqrt().add_(epsilon), -correctedRate);
    });
}

void bindCudaKernels(Binder& bind) {
    bind("cast", [](Tensor x, int type) { return x.to(typeOf(type)); });
    bind("convolve", [](Tensor x, Tensor weight, Tensor bias, Tensor residual, int ordinal, Longs layer) {
        at::ScalarType type = typeOf(ordinal);
        return RectifiedConvolution::apply(
            channelsLast(x, type), channelsLast(weight, type), bias.to(type, false, /*copy=*/true),
            residual.defined() ? std::optional(channelsLast(residual, type)) : std::nullopt,
            layer.at(0), layer.at(1), layer.at(2));
    });
    bind("gruCell", [](Tensor inputGates, Tensor stateGates, Tensor state) {
        return std::get<0>(at::_thnn_fused_gru_cell(inputGates, stateGates, state));
    });
    bind("useStream", [](int index, bool ofThread) {
        c10::impl::VirtualGuardImpl cuda(at::kCUDA);
        at::Device gpu(at::kCUDA, index);
        cuda.exchangeStream(ofThread ? streamOfThread(cuda, gpu) : cuda.getDefaultStream(gpu));
    });
    bind("synchronizeStream", [](int index) {
        c10::impl::VirtualGuardImpl(at::kCUDA).getStream(at::Device(at::kCUDA, index)).synchronize();
    });
    bind("forbidTf32", [] { at::globalContext().setAllowTF32CuDNN(false); });
}

}  // namespace

extern "C" JNIEXPORT jint JNI_OnLoad(JavaVM* vm, void*) {
    vm->GetEnv(reinterpret_cast<void**>(&env), JNI_VERSION_1_8);
    Binder djl("ai/djl/pytorch/jni/PyTorchLibrary");
    bindEngine(djl);
    bindStorage(djl);
    bindArithmetic(djl);
    bindLayers(djl);
    bindShapes(djl);
    bindTraining(djl);
    Binder own("dev/gamescape/nn/device/CudaKernels");
    bindCudaKernels(own);
    return JNI_VERSION_1_8;
}
