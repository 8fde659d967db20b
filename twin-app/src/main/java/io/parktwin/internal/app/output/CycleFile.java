package io.parktwin.internal.app.output;

import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import java.nio.file.Path;

/** The flows of each cycle of {@code simulate --cycle}, in the form of {@code flows.csv}. */
public final class CycleFile implements StepListener, AutoCloseable {
    public static final String NAME = "cycles.csv";

    private final Park park;
    private final CsvFile file;

    public CycleFile(Path folder, Park park) {
        this.park = park;
        this.file = new CsvFile(folder.resolve(NAME), "time,device,bus,kw");
    }

    @Override
    public void settled(SettledStep cycle) {
        String time = park.timeline().stampOfSecond(cycle.moment().epochSecond());
        for (int d = 0; d < park.devices().size(); d++) {
            Device device = park.devices().get(d);
            double[] kw = cycle.entries().get(d).flow().kw();
            for (int port = 0; port < kw.length; port++) {
                file.row(time, CsvFile.cell(device.name()) + "," + bus(device.ports()[port]), kw[port]);
            }
        }
        for (int bus = 0; bus < park.buses().size(); bus++) {
            SettledStep.Balance balance = cycle.balances().get(bus);
            if (balance.missingKw() > 0) {
                file.row(time, Park.UNSERVED + "," + bus(bus), balance.missingKw());
            }
            if (balance.spilledKw() > 0) {
                file.row(time, Park.SPILLED + "," + bus(bus), -balance.spilledKw());
            }
        }
    }

    private String bus(int bus) {
        return CsvFile.cell(park.buses().get(bus).name());
    }

    @Override
    public void close() {
        file.close();
    }
}
