package dev.gamescape.nn.graph;

import ai.onnx.proto.OnnxMl.StringStringEntryProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import com.google.protobuf.ByteString;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Text;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Reads the tensors of an ONNX file. */
final class OnnxTensors {
    /** The types that float32 can stand for, with their sizes in bytes. */
    private static final Map<DataType, Integer> SIZES = Map.of(
            DataType.FLOAT, 4,
            DataType.DOUBLE, 8,
            DataType.INT64, 8,
            DataType.INT32, 4,
            DataType.INT8, 1,
            DataType.UINT8, 1,
            DataType.BOOL, 1);

    private final Path model;
    private final Map<Path, byte[]> dataFiles = new HashMap<>();

    OnnxTensors(Path model) {
        this.model = model;
    }

    /** The tensor with its data inside it. A file of external data must lie in the model's folder, or below it. */
    TensorProto inlined(TensorProto tensor) {
        if (tensor.getDataLocation() != TensorProto.DataLocation.EXTERNAL) {
            return tensor;
        }
        Map<String, String> entries = new HashMap<>();
        for (StringStringEntryProto entry : tensor.getExternalDataList()) {
            entries.put(entry.getKey(), entry.getValue());
        }
        String location = entries.getOrDefault("location", "");
        Path relative = Path.of(location).normalize();
        Value.require(
                !relative.isAbsolute() && !relative.startsWith(".."),
                "its weights are said to lie outside its folder, in " + Text.quoted(location));
        byte[] data =
                dataFiles.computeIfAbsent(model.resolveSibling(relative), file -> Disk.read(file, OnnxFile.MAX_BYTES));
        long offset = Long.parseLong(entries.getOrDefault("offset", "0"));
        long length = Long.parseLong(entries.getOrDefault("length", Long.toString(data.length - offset)));
        Value.require(
                offset >= 0 && length >= 0 && length <= data.length - offset,
                "its weights in " + Text.quoted(location) + " have been cut short");
        return tensor.toBuilder()
                .clearDataLocation()
                .clearExternalData()
                .setRawData(ByteString.copyFrom(data, (int) offset, (int) length))
                .build();
    }

    static DataType requireSupported(int type) {
        DataType known = DataType.forNumber(type);
        if (known == null || !SIZES.containsKey(known)) {
            throw new BadInputException(
                    "the type " + (known == null ? type : known) + " is not supported; export the network in float32");
        }
        return known;
    }

    static Value read(TensorProto tensor) {
        DataType type = requireSupported(tensor.getDataType());
        int[] shape = tensor.getDimsList().stream().mapToInt(Math::toIntExact).toArray();
        ByteBuffer raw = tensor.getRawData().asReadOnlyByteBuffer().slice().order(ByteOrder.LITTLE_ENDIAN);
        boolean isRaw = raw.hasRemaining();
        int count = raw.remaining() / SIZES.getOrDefault(type, 1)
                + tensor.getFloatDataCount()
                + tensor.getDoubleDataCount()
                + tensor.getInt64DataCount()
                + tensor.getInt32DataCount();
        Value.require(count == Value.size(shape), "the tensor " + Text.quoted(tensor.getName()) + " is damaged");
        IntToDoubleFunction entry =
                switch (type) {
                    case FLOAT -> at -> isRaw ? raw.getFloat(4 * at) : tensor.getFloatData(at);
                    case DOUBLE -> at -> isRaw ? raw.getDouble(8 * at) : tensor.getDoubleData(at);
                    case INT64 -> at -> (double) (isRaw ? raw.getLong(8 * at) : tensor.getInt64Data(at));
                    case INT32 -> at -> isRaw ? raw.getInt(4 * at) : tensor.getInt32Data(at);
                    case INT8 -> at -> isRaw ? raw.get(at) : tensor.getInt32Data(at);
                    default -> at -> isRaw ? Byte.toUnsignedInt(raw.get(at)) : tensor.getInt32Data(at);
                };
        return Value.constant(entry, shape);
    }
}
