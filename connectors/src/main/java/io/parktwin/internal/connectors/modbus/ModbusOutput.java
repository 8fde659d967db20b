package io.parktwin.internal.connectors.modbus;

import io.parktwin.internal.core.field.OutputRange;
import io.parktwin.internal.core.field.SetPointSink;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** Writes a real device's set-point, its safe value and its heartbeat. */
final class ModbusOutput implements SetPointSink {
    private final ModbusKeys.Output registers;
    private final ModbusLine.Lease lease;
    private final AtomicBoolean queued = new AtomicBoolean();
    private volatile double latestKw;
    private volatile String trouble = "";
    private volatile CompletableFuture<Void> lastWrite = CompletableFuture.completedFuture(null);
    private int beats;

    ModbusOutput(ModbusKeys.Output registers, ModbusLine line) {
        this.registers = registers;
        this.lease = line.lease(registers.setPoint().unitId());
    }

    @Override
    public void write(double kw) {
        latestKw = kw;
        if (!queued.getAndSet(true)) {
            lastWrite = lease.submit(this::writeLatest).thenAccept(reason -> trouble = reason);
        }
    }

    private void writeLatest(ModbusLink link) throws IOException {
        queued.set(false);
        OutputRange range = registers.range();
        link.write(registers.setPoint(), latestKw / range.kwPerUnit(), registers.function());
        if (registers.safe().isPresent()) {
            link.write(registers.safe().get(), range.safeKw() / range.kwPerUnit(), registers.function());
        }
        if (registers.heartbeat().isPresent()) {
            link.write(registers.heartbeat().get(), ++beats & 0xffff, registers.function());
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
