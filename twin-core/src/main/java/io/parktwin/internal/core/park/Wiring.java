package io.parktwin.internal.core.park;

import java.util.ArrayList;
import java.util.List;

/** Which devices meet on each bus. */
public final class Wiring {
    /** One port of one device. */
    public record Terminal(int device, int port) {}

    private final List<List<Terminal>> byBus = new ArrayList<>();

    public Wiring(Park park) {
        park.buses().forEach(bus -> byBus.add(new ArrayList<>()));
        for (int d = 0; d < park.devices().size(); d++) {
            int[] ports = park.devices().get(d).ports();
            for (int port = 0; port < ports.length; port++) {
                byBus.get(ports[port]).add(new Terminal(d, port));
            }
        }
    }

    public List<Terminal> on(int bus) {
        return byBus.get(bus);
    }
}
