// Turns a lambda on ATen's types into a native method of a Java class. A tensor crosses as the address of a Tensor,
// which Java owns, and whatever the lambda throws arrives as DJL's EngineException.
#pragma once

#include <ATen/core/Tensor.h>
#include <jni.h>

#include <string>
#include <type_traits>
#include <vector>

namespace {

using at::Tensor;
using Longs = std::vector<int64_t>;
using Tensors = std::vector<Tensor>;
struct Buffer { jobject object; };
struct Bytes { jobject object; };
struct Set { jobject object; };

// That of the call in progress on this thread.
thread_local JNIEnv* env;

// How a C++ type crosses JNI: its Java type, its signature, and the conversions.
template <class T> struct Java;

template <> struct Java<void> {
    using Type = void;
    static constexpr auto signature = "V";
};

#define PRIMITIVE(T, J, S)                     \
    template <> struct Java<T> {               \
        using Type = J;                        \
        static constexpr auto signature = S;   \
        static T in(J x) { return x; }         \
        static J out(T x) { return x; }        \
    }
PRIMITIVE(bool, jboolean, "Z");
PRIMITIVE(int, jint, "I");
PRIMITIVE(int64_t, jlong, "J");
PRIMITIVE(float, jfloat, "F");
PRIMITIVE(double, jdouble, "D");

#define OBJECT(T, S)                                  \
    template <> struct Java<T> {                      \
        using Type = jobject;                         \
        static constexpr auto signature = S;          \
        static T in(jobject x) { return {x}; }        \
        static jobject out(T x) { return x.object; }  \
    }
OBJECT(Buffer, "Ljava/nio/ByteBuffer;");
OBJECT(Bytes, "[B");
OBJECT(Set, "Ljava/util/Set;");

// Java has an OutOfMemoryError pending where it could not allocate.
template <class T> T allocated(T object) {
    TORCH_CHECK(object != nullptr, "Java is out of memory");
    return object;
}

template <> struct Java<Tensor> {
    using Type = jlong;
    static constexpr auto signature = "J";
    static Tensor in(jlong handle) { return handle ? *reinterpret_cast<Tensor*>(handle) : Tensor(); }
    static jlong out(Tensor x) { return x.defined() ? reinterpret_cast<jlong>(new Tensor(std::move(x))) : 0; }
};

template <> struct Java<Longs> {
    using Type = jlongArray;
    static constexpr auto signature = "[J";
    static Longs in(jlongArray array) {
        Longs values(env->GetArrayLength(array));
        env->GetLongArrayRegion(array, 0, values.size(), values.data());
        return values;
    }
    static jlongArray out(const Longs& values) {
        jlongArray array = allocated(env->NewLongArray(values.size()));
        env->SetLongArrayRegion(array, 0, values.size(), values.data());
        return array;
    }
};

template <> struct Java<Tensors> {
    using Type = jlongArray;
    static constexpr auto signature = "[J";
    static Tensors in(jlongArray array) {
        Tensors tensors;
        for (jlong handle : Java<Longs>::in(array)) tensors.push_back(Java<Tensor>::in(handle));
        return tensors;
    }
    static jlongArray out(const Tensors& tensors) {
        Longs handles;
        for (const Tensor& tensor : tensors) handles.push_back(Java<Tensor>::out(tensor));
        return Java<Longs>::out(handles);
    }
};

// Whether it is a GPU, and its number.
template <> struct Java<at::Device> {
    using Type = jintArray;
    static constexpr auto signature = "[I";
    static at::Device in(jintArray array) {
        jint device[2];
        env->GetIntArrayRegion(array, 0, 2, device);
        return device[0] ? at::Device(at::kCUDA, device[1]) : at::Device(at::kCPU);
    }
    static jintArray out(at::Device device) {
        jint values[] = {device.is_cuda(), device.index()};
        jintArray array = allocated(env->NewIntArray(2));
        env->SetIntArrayRegion(array, 0, 2, values);
        return array;
    }
};

void throwInJava(const char* message) {
    if (!env->ExceptionCheck()) env->ThrowNew(env->FindClass("ai/djl/engine/EngineException"), message);
}

template <class F, class R, class... A>
typename Java<R>::Type call(JNIEnv* caller, jobject, typename Java<A>::Type... arguments) {
    env = caller;
    try {
        if constexpr (std::is_void_v<R>) {
            return F{}(Java<A>::in(arguments)...);
        } else {
            return Java<R>::out(F{}(Java<A>::in(arguments)...));
        }
    } catch (const c10::Error& error) {
        throwInJava(error.what_without_backtrace());
    } catch (const std::exception& error) {
        throwInJava(error.what());
    } catch (...) {
        throwInJava("an unknown error in PyTorch");
    }
    return typename Java<R>::Type();
}

// Binds the native methods of one class. If one has no such signature there, the library fails to load.
class Binder {
  public:
    explicit Binder(const char* name) : owner(env->ExceptionCheck() ? nullptr : env->FindClass(name)) {}

    template <class F> void operator()(const char* name, F) { declare(name, &F::operator()); }

  private:
    template <class F, class R, class... A> void declare(const char* name, R (F::*)(A...) const) {
        std::string signature = (std::string("(") + ... + Java<A>::signature) + ")" + Java<R>::signature;
        JNINativeMethod method{const_cast<char*>(name), signature.data(), reinterpret_cast<void*>(&call<F, R, A...>)};
        if (!env->ExceptionCheck()) env->RegisterNatives(owner, &method, 1);
    }

    jclass owner;
};

}  // namespace
