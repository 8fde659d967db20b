package io.parktwin.internal.core.field;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** A protocol that reads meters and writes set-points. A meter is known by its index among the park's points. */
public interface DeviceProtocol extends Protocol {
    /**
     * Reads this protocol's keys of an entry under "meters". It may fill in defaults for the common keys, such as
     * {@code unit}.
     *
     * @return the seconds between two polls, or 0 if the meter sends by itself; empty if it does not use this protocol
     */
    OptionalDouble readMeter(int point, Section meter);

    /**
     * Reads this protocol's keys of an entry under "outputs", or of one of its units.
     *
     * @param channel its index among the channels of all outputs
     * @return empty if it does not use this protocol
     */
    Optional<Switches> readOutput(int channel, Section output, OutputRange range);

    /** The keys that say where on or off and the mode are written, if they are given. */
    record Switches(Optional<Item> run, Optional<Item> mode) {}

    /** Starts to read some meters. {@code client} is a name that no other connection of the run has. */
    PointSource openMeters(String client, List<Integer> points, PointSource.Receiver receiver);

    SetPointSink openOutput(String client, int channel);

    /** Reads a meter once, for commissioning. Empty if this protocol cannot ask a meter for its value. */
    default Optional<Probe> probe(int point) {
        return Optional.empty();
    }

    /** Lists what is at an address, as a table whose first row is the head. Empty if the address is none of this protocol's.
     *
     * @param units the Modbus units to look under; none for the usual ones
     * @param node the OPC UA node to begin at; empty for the top
     * @throws RunFailure if nothing is there
     */
    default Optional<List<List<String>>> browse(String address, List<Integer> units, String node) {
        return Optional.empty();
    }

    /** What a meter answered when it was probed.
     *
     * @param address where it was looked for
     * @param table the raw data beside each way to read them; the first row is the head
     * @param coding the way that the park file has chosen
     * @param raw the value read in that way
     * @param failure why there is no value, with what to check; empty if there is one
     */
    record Probe(String address, List<List<String>> table, String coding, double raw, String failure) {}
}
