package io.parktwin.internal.connectors.modbus;

import com.digitalpetri.modbus.client.ModbusClient;
import com.digitalpetri.modbus.exceptions.ModbusException;
import com.digitalpetri.modbus.exceptions.ModbusResponseException;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadInputRegistersRequest;
import com.digitalpetri.modbus.pdu.WriteMultipleRegistersRequest;
import com.digitalpetri.modbus.pdu.WriteSingleRegisterRequest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a Modbus server or a serial line, made when it is needed and again when nothing on it answers. Each call blocks, and one
 * runs at a time.
 */
public final class ModbusLink implements AutoCloseable {
    static final Duration LONGEST_TIMEOUT = Duration.ofSeconds(30);

    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration LATE_ANSWER = Duration.ofMillis(200);
    private static final int MOST_WORDS_IN_A_READ = 125;
    private static final int GATEWAY_PATH_UNAVAILABLE = 10;
    private static final int GATEWAY_TARGET_SILENT = 11;
    private static final int[] SUNSPEC_BASES = {40_000, 50_000, 0};
    private static final int MOST_MODELS = 100;

    private interface Call<T> {
        CompletionStage<T> on(ModbusClient client);
    }

    /** How a value of one word is written. Wider ones always take function 16. */
    enum WriteFunction {
        /** Function 6, and function 16 if the device refuses that. */
        SINGLE_FIRST,
        /** Function 16. */
        MULTIPLE
    }

    /** The server answered, and refused. */
    public static final class Refusal extends IOException {
        private static final long serialVersionUID = 1;

        Refusal(String message) {
            super(message);
        }
    }

    private final ModbusServer server;
    private final Map<List<Integer>, Integer> blocks = new HashMap<>();
    private final UnitHealth units = new UnitHealth();

    /** The registers for which function 6 was refused and function 16 taken. */
    private final Set<Register> takeOnlyMultiple = new HashSet<>();

    /** The registers that the device would not send in one block with their scale factor. */
    private final Set<Register> readApart = new HashSet<>();

    private @Nullable ModbusClient client;
    private boolean resynchronising;

    public ModbusLink(ModbusServer server) {
        this.server = server;
    }

    synchronized void addUser(int unit) {
        units.addUser(unit);
    }

    /** The connection closes with its last user, since many devices take only one client. */
    synchronized void removeUser(int unit) {
        units.removeUser(unit);
        if (!units.hasUsers()) {
            close();
        }
    }

    /** Lets the next request through to a unit that is being left alone for its silence. */
    synchronized void endPause(int unit) {
        units.endPause(unit, System.nanoTime());
    }

    /**
     * A register's value times its power of ten, or NaN if the device has none. The two are read in one request, since a device
     * may change both at any time.
     */
    public synchronized double read(Register register) throws IOException {
        int width = register.coding().words;
        if (register.scaleAddress() < 0) {
            return register.value(words(register, register.address(), width), 0);
        }
        int first = Math.min(register.address(), register.scaleAddress());
        int count = Math.max(register.address() + width, register.scaleAddress() + 1) - first;
        if (count > MOST_WORDS_IN_A_READ || readApart.contains(register)) {
            return readBetweenScaleFactors(register);
        }
        int start = block(register) + first;
        try {
            byte[] bytes = raw(register, start, count);
            int offset = 2 * (register.address() - first);
            return register.value(
                    Arrays.copyOfRange(bytes, offset, offset + 2 * width),
                    register.power(Arrays.copyOfRange(bytes, 2 * (register.scaleAddress() - first), bytes.length)));
        } catch (Refusal gapBetweenThem) {
            double value = readBetweenScaleFactors(register);
            readApart.add(register);
            return value;
        }
    }

    /** Where one request cannot have both, a value counts only if its scale factor is the same before and after it. */
    private double readBetweenScaleFactors(Register register) throws IOException {
        int before = scaleFactor(register);
        for (int attempt = 0; attempt < 2; attempt++) {
            byte[] bytes = words(register, register.address(), register.coding().words);
            int after = scaleFactor(register);
            if (after == before) {
                return register.value(bytes, after);
            }
            before = after;
        }
        return Double.NaN;
    }

    private int scaleFactor(Register register) throws IOException {
        return register.power(words(register, register.scaleAddress(), 1));
    }

    /** The bytes of some words, from an address that is counted as the register's own is. */
    public synchronized byte[] words(Register register, int address, int count) throws IOException {
        return raw(register, block(register) + address, count);
    }

    synchronized void write(Register register, double value, WriteFunction function) throws IOException {
        byte[] bytes = register.coding().encode(value, register.order());
        int address = block(register) + register.address();
        if (bytes.length > 2 || function == WriteFunction.MULTIPLE || takeOnlyMultiple.contains(register)) {
            try {
                writeMultiple(register, address, bytes);
            } catch (Refusal refusal) {
                // Function 6 may have been refused only because the device was busy, so it gets another try.
                takeOnlyMultiple.remove(register);
                throw refusal;
            }
            return;
        }
        try {
            call(
                    register,
                    address,
                    open -> open.writeSingleRegisterAsync(
                            register.unitId(),
                            new WriteSingleRegisterRequest(
                                    address, ByteBuffer.wrap(bytes).getChar())));
        } catch (Refusal single) {
            try {
                writeMultiple(register, address, bytes);
            } catch (Refusal multiple) {
                throw new Refusal(single.getMessage() + " for function 6, and refuses function 16 too");
            }
            takeOnlyMultiple.add(register);
        }
    }

    private void writeMultiple(Register register, int address, byte[] bytes) throws IOException {
        call(
                register,
                address,
                open -> open.writeMultipleRegistersAsync(
                        register.unitId(), new WriteMultipleRegistersRequest(address, bytes.length / 2, bytes)));
    }

    private byte[] raw(Register register, int address, int count) throws IOException {
        if (address < 0 || address + count > 0x10000) {
            throw new Refusal("there is no register " + address);
        }
        byte[] bytes = call(
                register,
                address,
                open -> register.area() == Register.Area.INPUT
                        ? open.readInputRegistersAsync(register.unitId(), new ReadInputRegistersRequest(address, count))
                                .thenApply(response -> response.registers())
                        : open.readHoldingRegistersAsync(
                                        register.unitId(), new ReadHoldingRegistersRequest(address, count))
                                .thenApply(response -> response.registers()));
        if (bytes.length != 2 * count) {
            throw new Refusal(server + " sent " + bytes.length + " bytes for " + count + " registers");
        }
        return bytes;
    }

    /** The address of a SunSpec model's block: its models follow one another after a marker, each with its number and length. */
    private int block(Register register) throws IOException {
        List<Integer> key = List.of(register.unitId(), register.sunspec());
        if (register.sunspec() != 0 && !blocks.containsKey(key)) {
            findBlocks(register, () -> blocks.containsKey(key));
        }
        if (register.sunspec() != 0 && !blocks.containsKey(key)) {
            throw new Refusal(
                    server + " has no SunSpec model " + register.sunspec() + " under unit " + register.unitId());
        }
        return register.sunspec() == 0 ? 0 : blocks.getOrDefault(key, 0);
    }

    /** The SunSpec models of a register's unit, in their order; none if it is no SunSpec device. */
    synchronized List<Integer> sunSpecModels(Register register) throws IOException {
        Supplier<List<Integer>> found = () -> blocks.entrySet().stream()
                .filter(block -> block.getKey().get(0) == register.unitId()
                        && block.getKey().get(1) != 0xffff)
                .sorted(Map.Entry.comparingByValue())
                .map(block -> block.getKey().get(1))
                .toList();
        findBlocks(register, () -> !found.get().isEmpty());
        return found.get();
    }

    private void findBlocks(Register register, BooleanSupplier isFound) throws IOException {
        for (int i = 0; i < SUNSPEC_BASES.length && !isFound.getAsBoolean(); i++) {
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
    }

    private <T> T call(Register register, int address, Call<T> call) throws IOException {
        int unit = register.unitId();
        ModbusClient open = connection();
        Optional<String> pause = units.pause(unit, System.nanoTime());
        if (pause.isPresent()) {
            throw new IOException(pause.get());
        }
        try {
            LockSupport.parkNanos(server.gapNanos());
            T answer =
                    call.on(open).toCompletableFuture().get(register.timeout().toMillis(), TimeUnit.MILLISECONDS);
            units.answered(unit, System.nanoTime());
            return answer;
        } catch (TimeoutException e) {
            String reason =
                    (units.sharesTheConnection(unit) ? "unit " + unit + " at " : "") + server + " does not answer";
            units.timedOut(register, reason, System.nanoTime());
            if (server.framing() == ModbusServer.Framing.RTU) {
                resynchronise();
            }
            if (units.nothingAnswers(System.nanoTime())) {
                close();
            }
            throw new IOException(reason, e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof ModbusResponseException answer
                    ? exceptionAnswer(register, address, answer.getExceptionCode())
                    : lost(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw lost(e);
        } catch (RuntimeException e) {
            throw lost(e);
        }
    }

    private IOException exceptionAnswer(Register register, int address, int code) {
        if (code == GATEWAY_PATH_UNAVAILABLE || code == GATEWAY_TARGET_SILENT) {
            String reason = "unit " + register.unitId() + " does not answer the gateway " + server + " (exception code "
                    + code + ")";
            units.unreachable(register, reason, System.nanoTime());
            return new IOException(reason);
        }
        units.answered(register.unitId(), System.nanoTime());
        return new Refusal(server + " refuses register " + address + " with exception code " + code);
    }

    private IOException lost(Exception cause) {
        close();
        return new IOException(server + " does not answer", cause);
    }

    private ModbusClient connection() throws IOException {
        if (client == null) {
            try {
                client = server.client(CONNECT_TIMEOUT, LONGEST_TIMEOUT.plusSeconds(1));
                client.connect();
            } catch (ModbusException | RuntimeException e) {
                if (!server.isSerial()) {
                    throw lost(e);
                }
                close();
                throw new IOException(
                        server + " cannot be opened. It may be missing, in use, or only for the group dialout", e);
            }
            if (!resynchronising) {
                units.connected(System.nanoTime());
            }
            resynchronising = false;
        }
        return client;
    }

    /** RTU frames are not numbered, so a late answer could be taken for that of the next request. It is given time to come, and is dropped with the connection. */
    private void resynchronise() {
        LockSupport.parkNanos(LATE_ANSWER.toNanos());
        disconnect();
        resynchronising = true;
    }

    /** A serial port has to be free before it can be opened again. */
    private void disconnect() {
        if (client != null) {
            client.disconnectAsync()
                    .toCompletableFuture()
                    .handle((done, failure) -> true)
                    .completeOnTimeout(
                            false,
                            server.framing() == ModbusServer.Framing.RTU ? CONNECT_TIMEOUT.toMillis() : 0,
                            TimeUnit.MILLISECONDS)
                    .join();
        }
        client = null;
    }

    @Override
    public synchronized void close() {
        disconnect();
        resynchronising = false;
        blocks.clear();
        readApart.clear();
    }
}
