package io.parktwin.internal.connectors.opcua;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned;

/** Numbers to and from OPC UA's types. */
final class UaValues {
    private UaValues() {}

    /** NaN unless its quality is good and it is a number. A truth value counts as 1 or 0. */
    static double number(DataValue value) {
        Object held = value.getValue().getValue();
        return !objection(value).isEmpty()
                ? Double.NaN
                : held instanceof Number number ? number.doubleValue() : Boolean.TRUE.equals(held) ? 1 : 0;
    }

    /** Why it is no reading; empty if it is one. */
    static String objection(DataValue value) {
        Object held = value.getValue().getValue();
        return !value.getStatusCode().isGood()
                ? "its quality is " + UaLink.words(value.getStatusCode())
                : held instanceof Number || held instanceof Boolean ? "" : "it holds no number";
    }

    /** Whether it is one of the types from Boolean to String, and not one that is derived from them. */
    static boolean isPlain(NodeId type) {
        return index(type) >= 1 && index(type) <= index(NodeIds.String);
    }

    private static int index(NodeId type) {
        return type.getNamespaceIndex().intValue() == 0 && type.getIdentifier() instanceof Number number
                ? number.intValue()
                : -1;
    }

    static NodeId typeOf(DataValue value) {
        return value.getValue().getDataType().map(type -> type.getNodeId()).orElse(NodeIds.Double);
    }

    /** A number, or a mode's name, in a plain type; empty if it does not fit. */
    static Optional<Variant> encode(String text, NodeId type) {
        try {
            if (type.equals(NodeIds.String)) {
                return Optional.of(new Variant(text));
            }
            double value = Double.parseDouble(text);
            String whole = String.valueOf(Math.round(value));
            Map<NodeId, Supplier<Object>> coders = Map.ofEntries(
                    Map.entry(NodeIds.Boolean, () -> value != 0),
                    Map.entry(NodeIds.SByte, () -> Byte.valueOf(whole)),
                    Map.entry(NodeIds.Byte, () -> Unsigned.ubyte(whole)),
                    Map.entry(NodeIds.Int16, () -> Short.valueOf(whole)),
                    Map.entry(NodeIds.UInt16, () -> Unsigned.ushort(whole)),
                    Map.entry(NodeIds.Int32, () -> Integer.valueOf(whole)),
                    Map.entry(NodeIds.UInt32, () -> Unsigned.uint(whole)),
                    Map.entry(NodeIds.Int64, () -> Long.valueOf(whole)),
                    Map.entry(NodeIds.UInt64, () -> Unsigned.ulong(whole)),
                    Map.entry(NodeIds.Float, () -> (float) value),
                    Map.entry(NodeIds.Double, () -> value));
            return Optional.ofNullable(coders.get(type)).map(coder -> new Variant(coder.get()));
        } catch (NumberFormatException doesNotFit) {
            return Optional.empty();
        }
    }
}
