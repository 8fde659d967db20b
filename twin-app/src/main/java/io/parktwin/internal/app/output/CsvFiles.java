package io.parktwin.internal.app.output;

import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.State;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The CSV files of a run, written as it goes. */
public final class CsvFiles implements StepListener, AutoCloseable {
    public static final List<String> NAMES =
            List.of("flows.csv", "levels.csv", "prices.csv", "costs.csv", "shortfalls.csv");

    /** Only a park with a building has this one. */
    public static final String TEMPERATURES = "temperatures.csv";

    private final Park park;
    private final List<String> devices;
    private final List<String> buses;
    private final List<List<String>> ports;
    private final CsvFile flows;
    private final CsvFile levels;
    private final CsvFile prices;
    private final CsvFile costs;
    private final CsvFile shortfalls;
    private final @Nullable CsvFile temperatures;

    public CsvFiles(Path folder, Park park, int firstStep, List<State> initial) {
        this.park = park;
        devices = park.devices().stream()
                .map(device -> CsvFile.cell(device.name()))
                .toList();
        buses = park.buses().stream().map(bus -> CsvFile.cell(bus.name())).toList();
        ports = IntStream.range(0, devices.size())
                .mapToObj(d -> Arrays.stream(park.devices().get(d).ports())
                        .mapToObj(bus -> devices.get(d) + "," + buses.get(bus))
                        .toList())
                .toList();
        flows = new CsvFile(folder.resolve("flows.csv"), "time,device,bus,kw");
        levels = new CsvFile(folder.resolve("levels.csv"), "time,device,kwh");
        prices = new CsvFile(folder.resolve("prices.csv"), "time,bus,price");
        costs = new CsvFile(folder.resolve("costs.csv"), "time,kind,cost");
        shortfalls = new CsvFile(folder.resolve("shortfalls.csv"), "time,bus,kind,kw,limits");
        temperatures = park.devicesWith(Device::asBuilding).isEmpty()
                ? null
                : new CsvFile(folder.resolve(TEMPERATURES), "time,device,celsius");
        writeLevels(firstStep, initial);
    }

    @Override
    public void settled(SettledStep step) {
        String time = park.timeline().stamp(step.step());
        for (int d = 0; d < devices.size(); d++) {
            double[] kw = step.entries().get(d).flow().kw();
            for (int port = 0; port < kw.length; port++) {
                flows.row(time, ports.get(d).get(port), kw[port]);
            }
        }
        for (int bus = 0; bus < buses.size(); bus++) {
            writeBalance(time, buses.get(bus), step.balances().get(bus));
        }
        for (int bus = 0; bus < step.decision().prices().length; bus++) {
            prices.row(time, buses.get(bus), step.decision().prices()[bus]);
        }
        step.costs(park).byKind().forEach((kind, amount) -> {
            if (amount != 0) {
                costs.row(time, kind, amount);
            }
        });
        writeLevels(step.step() + 1, step.states());
    }

    private void writeBalance(String time, String bus, SettledStep.Balance balance) {
        if (balance.missingKw() > 0) {
            flows.row(time, Park.UNSERVED + "," + bus, balance.missingKw());
        }
        if (balance.unexplainedKw() != 0) {
            flows.row(time, Park.UNEXPLAINED + "," + bus, -balance.unexplainedKw());
        }
        if (balance.unservedKw() > 0) {
            shortfalls.row(time, bus + "," + Park.UNSERVED, balance.unservedKw(), limits(balance));
        }
        if (balance.spilledKw() > 0) {
            flows.row(time, Park.SPILLED + "," + bus, -balance.spilledKw());
            shortfalls.row(time, bus + "," + Park.SPILLED, balance.spilledKw(), limits(balance));
        }
    }

    private static String limits(SettledStep.Balance balance) {
        return "," + CsvFile.cell(String.join("; ", balance.limits()));
    }

    private void writeLevels(int step, List<State> states) {
        String time = park.timeline().stamp(step);
        for (int d = 0; d < states.size(); d++) {
            if (states.get(d) instanceof State.Level level) {
                levels.row(time, devices.get(d), level.kwh());
            } else if (temperatures != null
                    && states.get(d) instanceof State.Temperature air
                    && !Double.isNaN(air.celsius())) {
                temperatures.row(time, devices.get(d), air.celsius());
            }
        }
    }

    @Override
    public void close() {
        try (flows;
                levels;
                prices;
                costs;
                shortfalls;
                temperatures) {
            // Each is closed, even if another fails.
        }
    }
}
