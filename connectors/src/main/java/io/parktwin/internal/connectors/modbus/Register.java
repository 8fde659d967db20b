package io.parktwin.internal.connectors.modbus;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;

/**
 * Where a value is in a Modbus device, and how it is coded.
 *
 * @param address from 0, as on the wire; within the model's block if {@code sunspec} is not 0
 * @param scaleAddress likewise, of a register with a power of ten for it; -1 for none
 * @param sunspec the number of a SunSpec model, whose block is looked for; 0 for none
 * @param accumulator whether it is a SunSpec counter, for which 0 means that the device does not count
 * @param timeout how long the device may take to answer
 */
public record Register(
        ModbusServer server,
        int unitId,
        Area area,
        int address,
        Coding coding,
        WordOrder order,
        int scaleAddress,
        int sunspec,
        boolean accumulator,
        Duration timeout) {

    /** Function 3, or function 4. */
    public enum Area {
        HOLDING,
        INPUT
    }

    /** Whether the most significant word comes first or last, and whether each word has its low byte first. */
    public enum WordOrder {
        BIG(false, false),
        LITTLE(true, false),
        BIG_SWAPPED(false, true),
        LITTLE_SWAPPED(true, true);

        private final boolean lowWordFirst;
        private final boolean lowByteFirst;

        WordOrder(boolean lowWordFirst, boolean lowByteFirst) {
            this.lowWordFirst = lowWordFirst;
            this.lowByteFirst = lowByteFirst;
        }

        static WordOrder of(boolean lowWordFirst, boolean lowByteFirst) {
            return lowByteFirst ? (lowWordFirst ? LITTLE_SWAPPED : BIG_SWAPPED) : lowWordFirst ? LITTLE : BIG;
        }

        /** As the park file's keys say it. */
        String words() {
            return (lowWordFirst ? "little" : "big") + (lowByteFirst ? ", byte_order little" : "");
        }
    }

    /** The type of a value. */
    public enum Coding {
        INT16(1),
        UINT16(1),
        INT32(2),
        UINT32(2),
        FLOAT32(2),
        INT64(4),
        UINT64(4),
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
                case UINT64 -> new BigInteger(1, buffer.array()).doubleValue();
                case FLOAT64 -> buffer.getDouble();
            };
        }

        /** Whether the words are one of the patterns by which devices say that they have no value. */
        boolean isNoValue(byte[] bytes, WordOrder order) {
            ByteBuffer buffer = ByteBuffer.wrap(ordered(bytes, order));
            return switch (this) {
                case INT16 -> buffer.getShort(0) == Short.MIN_VALUE || buffer.getShort(0) == Short.MAX_VALUE;
                case UINT16 -> buffer.getShort(0) == -1;
                case INT32 -> buffer.getInt(0) == Integer.MIN_VALUE || buffer.getInt(0) == Integer.MAX_VALUE;
                case UINT32 -> buffer.getInt(0) == -1;
                case INT64 -> buffer.getLong(0) == Long.MIN_VALUE || buffer.getLong(0) == Long.MAX_VALUE;
                case UINT64 -> buffer.getLong(0) == -1;
                case FLOAT32, FLOAT64 -> !Double.isFinite(decode(bytes, order));
            };
        }

        boolean isInteger() {
            return this != FLOAT32 && this != FLOAT64;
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
                case UINT64 -> buffer.putLong(Math.max(0, whole));
                case FLOAT64 -> buffer.putDouble(value);
            }
            return ordered(bytes, order);
        }

        private byte[] ordered(byte[] bytes, WordOrder order) {
            byte[] result = new byte[2 * words];
            for (int word = 0; word < words; word++) {
                int from = 2 * (order.lowWordFirst ? words - 1 - word : word);
                result[2 * word] = bytes[order.lowByteFirst ? from + 1 : from];
                result[2 * word + 1] = bytes[order.lowByteFirst ? from : from + 1];
            }
            return result;
        }
    }

    /** The value of its words times a power of ten, or NaN if the device has none. SunSpec's powers go from -10 to 10. */
    double value(byte[] bytes, int power) {
        double value = coding.decode(bytes, order);
        boolean absent = coding.isNoValue(bytes, order)
                || (accumulator && coding.isInteger() && value == 0)
                || Math.abs(power) > 10;
        return absent ? Double.NaN : value * Math.pow(10, power);
    }

    /** The power of ten in the first word of some bytes. */
    int power(byte[] bytes) {
        return (int) Coding.INT16.decode(bytes, order);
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
        return new Register(server, unitId, area, other, type, order, -1, sunspec, false, timeout);
    }
}
