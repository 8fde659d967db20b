package io.parktwin.internal.core.field;

import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.SetPoint;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a live park is wired to the world.
 *
 *
 */
public record Field(
        List<Input> inputs, List<Output> outputs, List<Protocol> protocols, Derivation derivation, Timing timing) {
    public static final Field NONE =
            new Field(List.of(), List.of(), List.of(), Derivation.NONE, new Timing(1, 0, 0, 0, 0));

    /**
     * The durations under {@code live}, in seconds.
     *
     * @param cycleSeconds of wall time between two corrections of the set-points
     * @param responseSeconds of wall time that a real device may take to follow a set-point
     * @param solveSeconds of wall time after which a search for a schedule stops
     * @param retentionSeconds how long steps and readings are kept
     * @param setPointSeconds how long another controller's set-point holds
     */
    public record Timing(
            double cycleSeconds,
            double responseSeconds,
            long solveSeconds,
            long retentionSeconds,
            long setPointSeconds) {}

    /**
     * A meter. Any meter can also be sent to the twin by its name.
     *
     * @param device whose actor reads it
     * @param protocol empty for one that is only sent by name
     * @param pollSeconds 0 for one that is not polled
     */
    public record Input(Point point, int device, Optional<DeviceProtocol> protocol, double pollSeconds) {}

    /**
     * Where a real device's set-points go.
     *
     * @param online the series that is 1 while the device answers; -1 for a load, which is told the kW to shed
     * @param channels one for the whole device, or one for each of its units
     */
    public record Output(int device, int online, List<Channel> channels) {
        /** Where one set-point is written. Its protocol knows it by its {@code index}. */
        public record Channel(int index, DeviceProtocol protocol, OutputRange range) {}

        /** The total over all units. */
        public double safeKw() {
            return channels.stream()
                    .mapToDouble(channel -> channel.range().safeKw())
                    .sum();
        }

        /** By channel. */
        public List<OutputCommand> safeCommands() {
            return channels.stream().map(channel -> channel.range().safe()).toList();
        }

        /** By channel, from the set-points by control. Units that have one control together get equal shares of it. */
        public List<OutputCommand> commands(List<SetPoint> setPoints) {
            OutputCommand whole = OutputCommand.of(setPoints);
            if (online < 0) {
                return List.of(whole.withKw(
                        Math.max(0, Math.min(channels.get(0).range().highestKw(), whole.kw()))));
            }
            return setPoints.size() == channels.size()
                    ? setPoints.stream()
                            .map(own -> OutputCommand.of(List.of(own)))
                            .toList()
                    : Collections.nCopies(channels.size(), whole.withKw(whole.kw() / channels.size()));
        }
    }

    public Optional<Output> output(int device) {
        return outputs.stream().filter(output -> output.device() == device).findFirst();
    }

    /** The devices that have a connection of their own to a meter or to hardware. */
    public SortedSet<Integer> wiredDevices() {
        return Stream.concat(
                        inputs.stream()
                                .filter(input -> input.protocol().isPresent())
                                .map(Input::device),
                        outputs.stream().map(Output::device))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The series that meters give, directly or by a {@link Derivation}. */
    public Set<Integer> meteredSeries(Park park) {
        Set<Integer> series = new TreeSet<>();
        inputs.stream()
                .map(Input::point)
                .filter(point -> point.kind() == Point.Kind.SERIES)
                .forEach(point -> series.add(point.target()));
        derivation
                .sources()
                .forEach(d -> series.add(park.devices()
                        .get(d)
                        .asGenerator()
                        .orElseThrow()
                        .availability()
                        .series()));
        derivation
                .balances()
                .forEach(balance -> balance.loads()
                        .forEach(d -> series.add(park.devices()
                                .get(d)
                                .asDemand()
                                .orElseThrow()
                                .demandKw()
                                .series())));
        return series;
    }
}
