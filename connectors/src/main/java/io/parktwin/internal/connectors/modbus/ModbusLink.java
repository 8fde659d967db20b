package io.parktwin.internal.connectors.modbus;

import com.digitalpetri.modbus.client.ModbusTcpClient;
import com.digitalpetri.modbus.exceptions.ModbusException;
import com.digitalpetri.modbus.exceptions.ModbusResponseException;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadInputRegistersRequest;
import com.digitalpetri.modbus.pdu.WriteMultipleRegistersRequest;
import com.digitalpetri.modbus.pdu.WriteSingleRegisterRequest;
import com.digitalpetri.modbus.tcp.client.NettyTcpClientTransport;
import io.parktwin.internal.core.keys.Address;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One connection to a Modbus TCP server, made when it is needed and again after any failure. Each call blocks, and one runs at a time. */
public final class ModbusLink implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(2);
    private static final int[] SUNSPEC_BASES = {40_000, 50_000, 0};
    private static final int MOST_MODELS = 100;

    private interface Call<T> {
        T on(ModbusTcpClient client) throws ModbusException;
    }

    /** The server answered, and refused. */
    public static final class Refusal extends IOException {
        private static final long serialVersionUID = 1;

        Refusal(String message) {
            super(message);
        }
    }

    private final Address server;
    private final Map<List<Integer>, Integer> blocks = new HashMap<>();
    private @Nullable ModbusTcpClient client;

    public ModbusLink(Address server) {
        this.server = server;
    }

    /** A register's value, with its power of ten. NaN where SunSpec says that it is not implemented. */
    public synchronized double read(Register register) throws IOException {
        double value = register.coding()
                .decode(words(register, register.address(), register.coding().words), register.order());
        double power = register.scaleAddress() < 0
                ? 0
                : Register.Coding.INT16.decode(words(register, register.scaleAddress(), 1), register.order());
        boolean absent = register.sunspec() != 0
                && value == (register.coding() == Register.Coding.UINT16 ? 0xffff : Short.MIN_VALUE);
        return absent || Math.abs(power) > 10 || !Double.isFinite(value) ? Double.NaN : value * Math.pow(10, power);
    }

    /** The bytes of some words, from an address that is counted as the register's own is. */
    public synchronized byte[] words(Register register, int address, int count) throws IOException {
        return raw(register, block(register) + address, count);
    }

    public synchronized void write(Register register, double value) throws IOException {
        byte[] bytes = register.coding().encode(value, register.order());
        int address = block(register) + register.address();
        call(
                address,
                open -> bytes.length == 2
                        ? open.writeSingleRegister(
                                register.unitId(),
                                new WriteSingleRegisterRequest(
                                        address, ByteBuffer.wrap(bytes).getChar()))
                        : open.writeMultipleRegisters(
                                register.unitId(),
                                new WriteMultipleRegistersRequest(address, bytes.length / 2, bytes)));
    }

    private byte[] raw(Register register, int address, int count) throws IOException {
        if (address < 0 || address + count > 0x10000) {
            throw new Refusal("there is no register " + address);
        }
        byte[] bytes = call(
                address,
                open -> register.area() == Register.Area.INPUT
                        ? open.readInputRegisters(register.unitId(), new ReadInputRegistersRequest(address, count))
                                .registers()
                        : open.readHoldingRegisters(register.unitId(), new ReadHoldingRegistersRequest(address, count))
                                .registers());
        if (bytes.length != 2 * count) {
            throw new Refusal(server + " sent " + bytes.length + " bytes for " + count + " registers");
        }
        return bytes;
    }

    /** The address of a SunSpec model's block: its models follow one another after a marker, each with its number and length. */
    private int block(Register register) throws IOException {
        List<Integer> key = List.of(register.unitId(), register.sunspec());
        for (int i = 0; register.sunspec() != 0 && !blocks.containsKey(key); i++) {
            if (i == SUNSPEC_BASES.length) {
                throw new Refusal(
                        server + " has no SunSpec model " + register.sunspec() + " under unit " + register.unitId());
            }
            try {
                int address = SUNSPEC_BASES[i] + 2;
                boolean marked =
                        new String(raw(register, SUNSPEC_BASES[i], 2), StandardCharsets.US_ASCII).equals("SunS");
                for (int models = 0; marked && models < MOST_MODELS; models++) {
                    ByteBuffer head = ByteBuffer.wrap(raw(register, address, 2));
                    blocks.putIfAbsent(List.of(register.unitId(), (int) head.getChar(0)), address);
                    marked = head.getChar(0) != 0xffff;
                    address += 2 + head.getChar(2);
                }
            } catch (Refusal nothingThere) {
                // The marker may be at the next base, and some devices refuse what follows their last model.
            }
        }
        return register.sunspec() == 0 ? 0 : blocks.getOrDefault(key, 0);
    }

    private <T> T call(int address, Call<T> call) throws IOException {
        try {
            if (client == null) {
                client = ModbusTcpClient.create(
                        NettyTcpClientTransport.create(config -> config.setHostname(server.host())
                                .setPort(server.port())
                                .setConnectTimeout(TIMEOUT)
                                .setConnectPersistent(false)
                                .setReconnectLazy(true)),
                        config -> config.setRequestTimeout(TIMEOUT));
                client.connect();
            }
            return call.on(client);
        } catch (ModbusResponseException e) {
            throw new Refusal(server + " refuses register " + address + " with exception code " + e.getExceptionCode());
        } catch (ModbusException | RuntimeException e) {
            close();
            throw new IOException(server + " does not answer", e);
        }
    }

    @Override
    public synchronized void close() {
        if (client != null) {
            var unused = client.disconnectAsync();
        }
        client = null;
        blocks.clear();
    }
}
