package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.EvFleet;
import io.parktwin.internal.core.park.ExpectedSessions;
import io.parktwin.internal.core.park.Session;
import io.parktwin.internal.core.park.SessionLog;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads an {@code ev_fleet}. */
final class FleetReader {
    private static final int MOST_CHARGERS = 5000;
    private static final List<String> STAYS = List.of("short_stays", "medium_stays", "long_stays");

    private FleetReader() {}

    static BasicDevice read(DeviceEntry entry) {
        Section device = entry.keys();
        device.byDefault("bus", "electricity");
        int bus = entry.bus();
        double chargerKw = device.require("charger_kw", "11")
                .map(item -> item.number(Range.POSITIVE))
                .orElse(1.0);
        Optional<Section> keys = device.require(
                        "sessions", "{file: sessions.csv, arrival: arrival, departure: departure, energy_kwh: kwh}")
                .map(Item::section);
        List<Session> sessions = atChargers(keys.flatMap(own -> own.require("file", "sessions.csv")
                        .flatMap(file -> {
                            file.leaveUnstated();
                            return SessionFile.read(own, file, entry.context());
                        }))
                .orElse(List.of()));
        Optional<Item> forecast = keys.flatMap(own -> own.get("forecast"));
        keys.ifPresent(Section::finish);
        SessionLog log = new SessionLog(sessions);
        long first = sessions.isEmpty() ? Long.MAX_VALUE / 2 : sessions.get(0).arrival();
        List<Value> arrivingKw = IntStream.range(0, STAYS.size())
                .mapToObj(stay -> entry.context()
                        .series()
                        .counted(
                                device.self(),
                                STAYS.get(stay),
                                "the energy that arrives for about "
                                        + Decimals.brief(ExpectedSessions.STAY_HOURS.get(stay)) + " h, of "
                                        + sessions.size() + " sessions",
                                first,
                                forecast,
                                (from, to, inputs, site) -> log.arriving(from, to).stream()
                                                .mapToDouble(one -> one.kwh() * ExpectedSessions.weight(one, stay))
                                                .sum()
                                        * 3600
                                        / (double) (to - from)))
                .toList();
        return BasicDevice.of(new EvFleet(
                entry.name(),
                bus,
                chargers(device, sessions),
                chargerKw,
                entry.value(device, "max_kw", Range.NOT_NEGATIVE, Value.UNLIMITED),
                entry.usable(),
                device.number("missed_price", Range.NOT_NEGATIVE, Double.NaN),
                log,
                arrivingKw,
                Optional.empty()));
    }

    /** Each car takes the first charger that is free. */
    private static List<Session> atChargers(List<Session> sessions) {
        List<Long> freeFrom = new ArrayList<>();
        return sessions.stream()
                .map(one -> {
                    int charger = IntStream.range(0, freeFrom.size())
                            .filter(c -> freeFrom.get(c) <= one.arrival())
                            .findFirst()
                            .orElse(freeFrom.size());
                    if (charger == freeFrom.size()) {
                        freeFrom.add(0L);
                    }
                    freeFrom.set(charger, one.departure());
                    return new Session(charger, one.arrival(), one.departure(), one.due(), one.kwh());
                })
                .toList();
    }

    private static int chargers(Section device, List<Session> sessions) {
        int needed = 1 + sessions.stream().mapToInt(Session::control).max().orElse(0);
        int given = device.get("chargers")
                .map(item -> item.count(1, MOST_CHARGERS))
                .orElse(Math.min(needed, MOST_CHARGERS));
        if (given < needed) {
            device.error(
                    "chargers",
                    needed + " cars are plugged in at once, and there are only " + given
                            + " chargers. Raise chargers, or correct the sessions.");
        }
        return Math.max(needed, given);
    }
}
