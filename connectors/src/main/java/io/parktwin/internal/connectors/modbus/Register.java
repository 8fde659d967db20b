package io.parktwin.internal.connectors.modbus;

import io.parktwin.internal.core.keys.Address;
import java.nio.ByteBuffer;

/**
 * Where a value is in a Modbus device, and how it is coded.
 *
 * @param address from 0, as on the wire; within the model's block if {@code sunspec} is not 0
 * @param scaleAddress likewise, of a register with a power of ten for it; -1 for none
 * @param sunspec the number of a SunSpec model, whose block is looked for; 0 for none
 */
public record Register(
        Address server,
        int unitId,
        Area area,
        int address,
        Coding coding,
        WordOrder order,
        int scaleAddress,
        int sunspec) {

    /** Function 3, or function 4. */
    public enum Area {
        HOLDING,
        INPUT
    }

    /** Whether the most significant word comes first, or last. */
    public enum WordOrder {
        BIG,
        LITTLE
    }

    /** The type of a value. */
    public enum Coding {
        INT16(1),
        UINT16(1),
        INT32(2),
        UINT32(2),
        FLOAT32(2),
        INT64(4),
        FLOAT64(4);

        public final int words;

        Coding(int words) {
            this.words = words;
        }

        /** Reads as many words as it needs. */
        public double decode(byte[] bytes, WordOrder order) {
            ByteBuffer buffer = ByteBuffer.wrap(ordered(bytes, order));
            return switch (this) {
                case INT16 -> buffer.getShort();
                case UINT16 -> buffer.getChar();
                case INT32 -> buffer.getInt();
                case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt());
                case FLOAT32 -> buffer.getFloat();
                case INT64 -> (double) buffer.getLong();
                case FLOAT64 -> buffer.getDouble();
            };
        }

        public boolean holds(double value) {
            return Math.abs(decode(encode(value, WordOrder.BIG), WordOrder.BIG) - value)
                    <= 0.5 + 1e-6 * Math.abs(value);
        }

        /** A value that does not fit becomes the nearest that does, and never wraps around. */
        public byte[] encode(double value, WordOrder order) {
            byte[] bytes = new byte[2 * words];
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            long whole = Math.round(value);
            switch (this) {
                case INT16 -> buffer.putShort((short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, whole)));
                case UINT16 -> buffer.putChar((char) Math.max(0, Math.min(Character.MAX_VALUE, whole)));
                case INT32 -> buffer.putInt((int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, whole)));
                case UINT32 -> buffer.putInt((int) Math.max(0, Math.min(0xffff_ffffL, whole)));
                case FLOAT32 -> buffer.putFloat((float) value);
                case INT64 -> buffer.putLong(whole);
                case FLOAT64 -> buffer.putDouble(value);
            }
            return ordered(bytes, order);
        }

        private byte[] ordered(byte[] bytes, WordOrder order) {
            byte[] result = new byte[2 * words];
            for (int word = 0; word < words; word++) {
                System.arraycopy(bytes, 2 * (order == WordOrder.BIG ? word : words - 1 - word), result, 2 * word, 2);
            }
            return result;
        }
    }

    public boolean overlaps(Register other) {
        return server.equals(other.server)
                && unitId == other.unitId
                && sunspec == other.sunspec
                && address < other.address + other.coding.words
                && other.address < address + coding.words;
    }

    /** Another value in the same device. */
    public Register at(int other, Coding type) {
        return new Register(server, unitId, area, other, type, order, -1, sunspec);
    }
}
