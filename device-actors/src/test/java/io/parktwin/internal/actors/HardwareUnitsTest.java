package io.parktwin.internal.actors;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.field.Derivation;
import io.parktwin.internal.core.field.DeviceProtocol;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.Order;
import io.parktwin.internal.core.field.OutputCommand;
import io.parktwin.internal.core.field.OutputRange;
import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.field.SetPointSink;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.physics.SetPoint;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A device of two units, on a protocol that only keeps what it is told. */
class HardwareUnitsTest {
    private static final class Unit implements SetPointSink {
        final List<Double> kw = new ArrayList<>();
        String trouble = "";
        boolean closed;

        @Override
        public void write(OutputCommand command) {
            kw.add(command.kw());
        }

        @Override
        public String trouble() {
            return trouble;
        }

        @Override
        public boolean flush() {
            return trouble.isEmpty();
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    private final class Recorder implements DeviceProtocol {
        @Override
        public String key() {
            return "recorder";
        }

        @Override
        public void readSettings(Section live, String folder, ZoneId zone) {}

        @Override
        public OptionalDouble readMeter(int point, Section meter) {
            return OptionalDouble.empty();
        }

        @Override
        public Optional<Switches> readOutput(int channel, Section output, OutputRange range) {
            return Optional.empty();
        }

        @Override
        public PointSource openMeters(String client, List<Integer> points, PointSource.Receiver receiver) {
            throw new AssertionError("it has no meters");
        }

        @Override
        public SetPointSink openOutput(String client, int channel) {
            clients.add(client);
            return units.get(channel);
        }
    }

    private final List<Unit> units = List.of(new Unit(), new Unit());
    private final List<String> clients = new ArrayList<>();

    @Test
    void itLetsGoOnlyOnceEveryUnitHasItsSafeValue() {
        List<Field.Output.Channel> channels = IntStream.range(0, 2)
                .mapToObj(unit ->
                        new Field.Output.Channel(unit, new Recorder(), new OutputRange(0, 50, unit, 1, List.of())))
                .toList();
        Field field = new Field(
                List.of(), List.of(new Field.Output(0, 0, channels)), List.of(), Derivation.NONE, Field.NONE.timing());
        Hardware hardware =
                new Hardware(0, field, new FieldHost.Settings("here", "run", null, null, FieldHost.NEVER, null));

        hardware.follow(new Order(0, "here", Order.Action.FOLLOW, List.of(SetPoint.of(10), SetPoint.of(20))));
        units.get(1).trouble = "it is refused";
        hardware.follow(new Order(0, "here", Order.Action.WATCH, List.of()));
        Map<Integer, String> troubles = new HashMap<>();
        hardware.addTroubles(new HashMap<>(), troubles);
        assertThat(troubles).containsEntry(0, "for its unit 2, it is refused");
        assertThat(units).noneMatch(unit -> unit.closed);

        units.get(1).trouble = "";
        hardware.checkTwin();
        assertThat(units).allMatch(unit -> unit.closed);
        assertThat(units.get(0).kw).containsExactly(10.0, 0.0, 0.0);
        assertThat(units.get(1).kw).containsExactly(20.0, 1.0, 1.0);
        assertThat(clients).hasSize(2).doesNotHaveDuplicates();
    }
}
