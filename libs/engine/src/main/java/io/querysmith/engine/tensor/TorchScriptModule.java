package io.querysmith.engine.tensor;

import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.engine.PtNDManager;
import ai.djl.pytorch.engine.PtSymbolBlock;
import ai.djl.pytorch.jni.IValue;
import ai.djl.pytorch.jni.JniUtils;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A compiled {@link Script}. DJL's public way to run a method forces inference mode, so this class, and no other,
 * reaches for the two hidden members that allow autograd.
 */
final class TorchScriptModule {
    private static final MethodHandle RUN_METHOD = findRunMethod();

    private final PtSymbolBlock block;

    private TorchScriptModule(PtSymbolBlock block) {
        this.block = block;
    }

    static TorchScriptModule compile(PtNDManager manager, String source) {
        try {
            return new TorchScriptModule(JniUtils.loadModule(manager, ScriptArchive.of(source), false, false));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<Tensor> run(PtNDManager owner, String function, Object... arguments) {
        List<IValue> values = new ArrayList<>();
        try {
            for (Object argument : arguments) {
                values.add(toValue(owner, argument));
            }
            try (IValue result = invoke(
                    function, values.stream().mapToLong(IValue::getHandle).toArray())) {
                return result.toNDList(owner).stream()
                        .map(array -> new Tensor((PtNDArray) array))
                        .toList();
            }
        } finally {
            values.forEach(IValue::close);
        }
    }

    private IValue invoke(String function, long[] arguments) {
        try {
            return (IValue) RUN_METHOD.invokeExact((long) block.getHandle(), function, arguments);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException("TorchScript function " + function + " failed", e);
        }
    }

    private static IValue toValue(PtNDManager owner, Object argument) {
        return switch (argument) {
            case Tensor tensor -> IValue.from(tensor.array());
            case List<?> tensors ->
                IValue.listFrom(
                        tensors.stream().map(each -> ((Tensor) each).array()).toArray(PtNDArray[]::new));
            case Dtype dtype -> IValue.from(dtype.torchCode());
            case Device device -> IValue.from(device.name());
            // The tensor shares the buffer, so a script must copy what it keeps of it.
            case byte[] bytes ->
                IValue.from(owner.create(ByteBuffer.wrap(bytes), new Shape(bytes.length), DataType.UINT8));
            case Boolean truth -> IValue.from(truth.booleanValue());
            case Integer number -> IValue.from(number.longValue());
            case Long number -> IValue.from(number.longValue());
            case Double number -> IValue.from(number.doubleValue());
            case String text -> IValue.from(text);
            case long[] numbers -> IValue.listFrom(numbers);
            case double[] numbers -> IValue.listFrom(numbers);
            default -> throw new IllegalArgumentException("TorchScript cannot take a " + argument.getClass());
        };
    }

    /** Finds {@code (module, function, arguments) -> IValue}, bound to training mode. */
    private static MethodHandle findRunMethod() {
        try {
            Class<?> library = Class.forName("ai.djl.pytorch.jni.PyTorchLibrary");
            var lookup = MethodHandles.privateLookupIn(library, MethodHandles.lookup());
            var type = MethodType.methodType(
                    long.class, long.class, String.class, long[].class, boolean.class, boolean.class);
            MethodHandle run = lookup.findVirtual(library, "moduleRunMethod", type)
                    .bindTo(lookup.findStaticVarHandle(library, "LIB", library).get());
            MethodHandle wrap = lookup.findConstructor(IValue.class, MethodType.methodType(void.class, long.class));
            boolean training = true;
            boolean separateCudaStream = false;
            return MethodHandles.filterReturnValue(
                    MethodHandles.insertArguments(run, 3, training, separateCudaStream), wrap);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This version of DJL lacks the members that training needs", e);
        }
    }
}
