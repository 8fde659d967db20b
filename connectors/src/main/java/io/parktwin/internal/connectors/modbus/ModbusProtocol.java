package io.parktwin.internal.connectors.modbus;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.field.DeviceProtocol;
import io.parktwin.internal.core.field.Gateway;
import io.parktwin.internal.core.field.OutputRange;
import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.field.SetPointSink;
import io.parktwin.internal.core.field.TwinAccess;
import io.parktwin.internal.core.keys.Address;
import io.parktwin.internal.core.keys.Section;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;

/** Modbus TCP and RTU: meters that are polled, set-points that are written, and the park served as registers. */
public final class ModbusProtocol implements DeviceProtocol {
    private final ModbusKeys keys = new ModbusKeys();
    private final Map<Integer, ModbusMeters.Polled> meters = new HashMap<>();
    private final Map<Integer, ModbusKeys.Output> outputs = new HashMap<>();
    private final Map<ModbusServer, ModbusLine> lines = new ConcurrentHashMap<>();
    private Path folder = Path.of("");
    private Optional<Address> served = Optional.empty();

    @Override
    public String key() {
        return "modbus";
    }

    @Override
    public void readSettings(Section live, String parkFolder, ZoneId zone) {
        folder = Path.of(parkFolder);
        served = live.get("modbus_server")
                .map(item ->
                        item.isNumber() ? new Address("127.0.0.1", item.count(1, 65_535)) : Address.read(item, 502));
    }

    @Override
    public OptionalDouble readMeter(int point, Section meter) {
        MeterModels.apply(meter, folder);
        Optional<ModbusMeters.Polled> polled = keys.register(meter)
                .map(register -> new ModbusMeters.Polled(point, register, meter.fractionalSeconds("every", 1)));
        polled.ifPresent(found -> meters.put(point, found));
        return polled.stream().mapToDouble(ModbusMeters.Polled::pollSeconds).findFirst();
    }

    @Override
    public Optional<Switches> readOutput(int channel, Section output, OutputRange range) {
        Optional<ModbusKeys.Output> registers = keys.output(output, range);
        registers.ifPresent(found -> outputs.put(channel, found));
        return registers.map(found -> new Switches(output.get("run_register"), output.get("mode_register")));
    }

    private ModbusLine line(ModbusServer server) {
        return lines.computeIfAbsent(server, ModbusLine::new);
    }

    @Override
    public PointSource openMeters(String client, List<Integer> points, PointSource.Receiver receiver) {
        return new ModbusMeters(points.stream().map(meters::get).toList(), this::line, receiver);
    }

    @Override
    public SetPointSink openOutput(String client, int channel) {
        ModbusKeys.Output output = requireNonNull(outputs.get(channel));
        return new ModbusOutput(output, line(output.setPoint().server()));
    }

    @Override
    public Optional<Gateway> openGateway(String run, TwinAccess twin) {
        return served.map(address -> new ModbusGateway(address, twin));
    }

    @Override
    public Optional<Probe> probe(int point) {
        return Optional.of(ModbusProbe.of(requireNonNull(meters.get(point)).register()));
    }

    @Override
    public Optional<List<List<String>>> browse(String address, List<Integer> units, String node) {
        return (ModbusServer.namesSerialPort(address)
                        ? Optional.of(ModbusServer.serial(address))
                        : Address.parse(address, 502).map(ModbusServer::tcp))
                .map(usual -> SunSpecSearch.table(keys.server(usual.address()).orElse(usual), units));
    }

    @Override
    public void close() {
        lines.values().forEach(ModbusLine::close);
        lines.clear();
    }
}
