package io.parktwin.internal.connectors.modbus;

import com.digitalpetri.modbus.ExceptionCode;
import com.digitalpetri.modbus.FunctionCode;
import com.digitalpetri.modbus.exceptions.ModbusResponseException;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersResponse;
import com.digitalpetri.modbus.pdu.ReadInputRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadInputRegistersResponse;
import com.digitalpetri.modbus.pdu.WriteMultipleRegistersRequest;
import com.digitalpetri.modbus.pdu.WriteMultipleRegistersResponse;
import com.digitalpetri.modbus.server.ModbusRequestContext;
import com.digitalpetri.modbus.server.ModbusServices;
import com.digitalpetri.modbus.server.ModbusTcpServer;
import com.digitalpetri.modbus.tcp.server.NettyTcpServerTransport;
import io.parktwin.internal.core.keys.Address;
import io.parktwin.internal.core.problem.RunFailure;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** Serves a park's devices as Modbus registers, under any unit. Each has a block of 32-bit floats with the high word first. */
public final class ModbusPlant implements AutoCloseable {
    private static final int BLOCK = 20;

    /** What is served. */
    public interface Plant {
        long epochSecond();

        /** A device's set-point, its level, and its flow on each port; null if there is no such device. */
        double @Nullable [] figures(int device);

        /** Says whether the device takes set-points. It returns once this one is on disk. */
        boolean set(int device, double kw);
    }

    private final ModbusTcpServer server;

    /**
     * Starts to listen.
     *
     * @throws RunFailure if it cannot
     */
    public ModbusPlant(Address address, Plant plant) {
        server = ModbusTcpServer.create(
                NettyTcpServerTransport.create(
                        config -> config.setBindAddress(address.host()).setPort(address.port())),
                new Services(plant));
        try {
            server.start();
        } catch (ExecutionException | InterruptedException e) {
            throw new RunFailure(
                    "Cannot serve Modbus on " + address + ": "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage()
                            + ". Choose another live.modbus_server.",
                    e);
        }
    }

    /** Where a device's block begins. The first block has the twin's clock. */
    public static int address(int device) {
        return BLOCK * (device + 1);
    }

    private record Services(Plant plant) implements ModbusServices {
        @Override
        public ReadHoldingRegistersResponse readHoldingRegisters(
                ModbusRequestContext context, int unit, ReadHoldingRegistersRequest request)
                throws ModbusResponseException {
            return new ReadHoldingRegistersResponse(
                    read(FunctionCode.READ_HOLDING_REGISTERS, request.address(), request.quantity()));
        }

        @Override
        public ReadInputRegistersResponse readInputRegisters(
                ModbusRequestContext context, int unit, ReadInputRegistersRequest request)
                throws ModbusResponseException {
            return new ReadInputRegistersResponse(
                    read(FunctionCode.READ_INPUT_REGISTERS, request.address(), request.quantity()));
        }

        private byte[] read(FunctionCode function, int address, int count) throws ModbusResponseException {
            if (count < 1 || count > 125) {
                throw new ModbusResponseException(function, ExceptionCode.ILLEGAL_DATA_VALUE);
            }
            int first = address / BLOCK;
            ByteBuffer blocks = ByteBuffer.allocate(2 * BLOCK * ((address + count - 1) / BLOCK - first + 1));
            for (int block = first; 2 * BLOCK * (block - first) < blocks.capacity(); block++) {
                blocks.position(2 * BLOCK * (block - first));
                double[] figures = block == 0 ? new double[0] : plant.figures(block - 1);
                if (figures == null) {
                    throw new ModbusResponseException(function, ExceptionCode.ILLEGAL_DATA_ADDRESS);
                } else if (block == 0) {
                    blocks.putInt((int) plant.epochSecond());
                }
                Arrays.stream(figures).limit(BLOCK / 2).forEach(figure -> blocks.putFloat((float) figure));
            }
            return Arrays.copyOfRange(blocks.array(), 2 * (address % BLOCK), 2 * (address % BLOCK + count));
        }

        @Override
        public WriteMultipleRegistersResponse writeMultipleRegisters(
                ModbusRequestContext context, int unit, WriteMultipleRegistersRequest request)
                throws ModbusResponseException {
            boolean whole = request.address() % BLOCK == 0 && request.values().length == Float.BYTES;
            float kw = whole ? ByteBuffer.wrap(request.values()).getFloat() : 0;
            if (!Float.isFinite(kw) || !whole || !plant.set(request.address() / BLOCK - 1, kw)) {
                throw new ModbusResponseException(
                        FunctionCode.WRITE_MULTIPLE_REGISTERS,
                        Float.isFinite(kw) ? ExceptionCode.ILLEGAL_DATA_ADDRESS : ExceptionCode.ILLEGAL_DATA_VALUE);
            }
            return new WriteMultipleRegistersResponse(request.address(), request.quantity());
        }
    }

    @Override
    public void close() {
        try {
            server.stop();
        } catch (ExecutionException | InterruptedException alreadyDown) {
            // Nothing is left to stop.
        }
    }
}
