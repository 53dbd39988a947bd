package dev.gamescape.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;

/** A protocol-buffer message, built by the numbers of its fields. TensorBoard's few need no generated classes. */
public final class ProtoMessage {
    private final UnknownFieldSet.Builder fields = UnknownFieldSet.newBuilder();

    public ProtoMessage whole(int field, long value) {
        return add(field, UnknownFieldSet.Field.newBuilder().addVarint(value));
    }

    public ProtoMessage float32(int field, float value) {
        return add(field, UnknownFieldSet.Field.newBuilder().addFixed32(Float.floatToIntBits(value)));
    }

    public ProtoMessage float64(int field, double value) {
        return add(field, UnknownFieldSet.Field.newBuilder().addFixed64(Double.doubleToLongBits(value)));
    }

    public ProtoMessage bytes(int field, byte[] value) {
        return add(field, UnknownFieldSet.Field.newBuilder().addLengthDelimited(ByteString.copyFrom(value)));
    }

    public ProtoMessage text(int field, String value) {
        return bytes(field, value.getBytes(UTF_8));
    }

    public ProtoMessage message(int field, ProtoMessage value) {
        return bytes(field, value.encoded());
    }

    private ProtoMessage add(int field, UnknownFieldSet.Field.Builder value) {
        fields.mergeField(field, value.build());
        return this;
    }

    public byte[] encoded() {
        return fields.build().toByteArray();
    }
}
