package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Sizable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * A device of a basic kind, as its reader has made it.
 *
 * @param investment maps the device's index in the park to the sizes that planning may choose for it
 * @param smooth whether its actor follows a finer curve than the dispatcher's model does
 */
record BasicDevice(Device device, Optional<Sizable> sizable, IntFunction<List<Investment>> investment, boolean smooth) {
    /** The reader of each basic kind, by its {@code type}. */
    static final Map<String, Function<DeviceEntry, BasicDevice>> READERS = readers();

    private static Map<String, Function<DeviceEntry, BasicDevice>> readers() {
        Map<String, Function<DeviceEntry, BasicDevice>> readers = new LinkedHashMap<>();
        readers.put("grid", GridReader::read);
        readers.put("load", LoadReader::read);
        readers.put("source", SourceReader::read);
        readers.put("vent", VentReader::read);
        readers.put("converter", ConverterReader::read);
        readers.put("storage", StorageReader::read);
        readers.put("quota", QuotaReader::read);
        readers.put("ev_fleet", FleetReader::read);
        readers.put("shiftable_load", ShiftableLoadReader::read);
        readers.put("building", BuildingReader::read);
        readers.put("outage_reserve", OutageReserveReader::read);
        return Collections.unmodifiableMap(readers);
    }

    /** A device that planning cannot size. */
    static BasicDevice of(Device device) {
        return new BasicDevice(device, Optional.empty(), index -> List.of(), false);
    }

    static BasicDevice of(Sizable sizable, IntFunction<List<Investment>> investment, boolean smooth) {
        return new BasicDevice(sizable.standing(), Optional.of(sizable), investment, smooth);
    }
}
