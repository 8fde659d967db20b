package io.parktwin.internal.connectors.modbus;

import io.parktwin.internal.core.field.OutputCommand;
import io.parktwin.internal.core.field.OutputRange;
import io.parktwin.internal.core.field.SetPointSink;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** Writes a real device's set-point, its mode, whether it runs, its safe value and its heartbeat. */
final class ModbusOutput implements SetPointSink {
    private final ModbusKeys.Output registers;
    private final ModbusLine.Lease lease;
    private final AtomicBoolean queued = new AtomicBoolean();
    private volatile OutputCommand latest;
    private volatile String trouble = "";
    private volatile CompletableFuture<Void> lastWrite = CompletableFuture.completedFuture(null);
    private boolean safeTried;
    private int beats;

    ModbusOutput(ModbusKeys.Output registers, ModbusLine line) {
        this.registers = registers;
        this.latest = registers.range().safe();
        this.lease = line.lease(registers.setPoint().unitId());
    }

    @Override
    public void write(OutputCommand command) {
        latest = command;
        if (!queued.getAndSet(true)) {
            lastWrite = lease.submit(this::writeLatest).thenAccept(reason -> trouble = reason);
        }
    }

    /** The heartbeat comes last, so that the device's watchdog notices a command that got through only in part. */
    private void writeLatest(ModbusLink link) throws IOException {
        queued.set(false);
        OutputCommand command = latest;
        OutputRange range = registers.range();
        boolean safe = command.equals(range.safe());
        if (safe && !safeTried) {
            // This may be the last write, so even a unit that has been silent gets one try.
            link.endPause(registers.setPoint().unitId());
        }
        safeTried = safe;
        if (command.run()) {
            start(link, command);
        } else {
            stop(link, command);
        }
        write(link, registers.safe(), range.safeKw() / range.kwPerUnit());
        write(link, registers.heartbeat(), ++beats & 0xffff);
    }

    /** Each write waits for the one before it, so the device never runs in a mode or at a power that was not meant. */
    private void start(ModbusLink link, OutputCommand command) throws IOException {
        if (registers.mode().isPresent() && command.mode().isPresent()) {
            write(
                    link,
                    registers.mode(),
                    Integer.parseInt(
                            registers.range().modes().get(command.mode().getAsInt())));
        }
        writeSetPoint(link, command);
        write(link, registers.run(), 1);
    }

    /** A device that refuses to stop is still turned down. */
    private void stop(ModbusLink link, OutputCommand command) throws IOException {
        try {
            write(link, registers.run(), 0);
        } catch (ModbusLink.Refusal refusal) {
            writeSetPoint(link, command);
            throw refusal;
        }
        writeSetPoint(link, command);
    }

    private void writeSetPoint(ModbusLink link, OutputCommand command) throws IOException {
        link.write(registers.setPoint(), command.kw() / registers.range().kwPerUnit(), registers.function());
    }

    private void write(ModbusLink link, Optional<Register> register, double value) throws IOException {
        if (register.isPresent()) {
            link.write(register.get(), value, registers.function());
        }
    }

    @Override
    public String trouble() {
        return trouble;
    }

    @Override
    public boolean flush() {
        lastWrite.join();
        return trouble.isEmpty();
    }

    @Override
    public void close() {
        lease.close();
    }
}
