package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Bus;
import io.parktwin.internal.core.text.Suggestions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The buses of a park file. Those that a device uses get an index, in the order of their first use. */
final class Buses {
    private final Map<String, String> carriers = new LinkedHashMap<>();
    private final List<Bus> used = new ArrayList<>();
    private boolean wiringKnown = true;

    Buses(Map<String, Item> declared) {
        List.of("electricity", "heat", "cooling", "gas").forEach(name -> carriers.put(name, name));
        declared.forEach((name, item) -> {
            Section bus = item.asOwner(name).section();
            carriers.put(name, bus.text("carrier", name));
            bus.finish();
        });
    }

    /** The bus that a required key names. */
    int of(Optional<Item> item) {
        Optional<String> name = item.flatMap(given -> given.parsed(Optional::of, "the name of a bus"));
        if (name.isEmpty()) {
            wiringIsUnknown();
            return index("");
        }
        return named(name.get(), item.orElseThrow());
    }

    int named(String name, Item where) {
        if (carriers.containsKey(name)) {
            return index(name);
        }
        Optional<String> likely = Suggestions.likely(name, carriers.keySet());
        where.error("there is no bus " + name + ". "
                + likely.map(near -> "Did you mean " + near + "?")
                        .orElseGet(() -> "Use one of " + Suggestions.list(carriers.keySet())
                                + ", or declare it with buses: {" + name + ": {carrier: heat}}."));
        wiringKnown &= likely.isPresent();
        return index(likely.orElse(name));
    }

    private int index(String name) {
        Bus bus = new Bus(name, carriers.getOrDefault(name, name));
        if (!used.contains(bus)) {
            used.add(bus);
        }
        return used.indexOf(bus);
    }

    List<Bus> used() {
        return Collections.unmodifiableList(used);
    }

    /** Records that an error hides a connection, so that the wiring checks do not report false errors. */
    void wiringIsUnknown() {
        wiringKnown = false;
    }

    boolean isWiringKnown() {
        return wiringKnown;
    }
}
