package io.parktwin.internal.connectors.testing;

import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.field.Protocol;
import io.parktwin.internal.core.field.SetPointSink;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.TestOverrides;
import java.nio.file.Path;
import java.util.List;

/** A park with one device of each sort that can be wired. The protocols that it has loaded close with it. */
public final class WiredPark implements AutoCloseable {
    private static final String DEVICES = """
            devices:
              grid: {type: grid, bus: electricity, import: {price: 0.2}}
              battery: {type: storage, bus: electricity, capacity_kwh: 100, charge_kw: 50, discharge_kw: 50}
              bank: {type: storage, bus: electricity, capacity_kwh: 100, charge_kw: 50, discharge_kw: 50, units: 2}
              pump: {type: heat_pump, reversible: true, capacity_kw: 50, units: 2}
              halls: {type: load, bus: heat, demand: 20}
              offices: {type: load, bus: cooling, demand: 20}
              mill: {type: load, bus: electricity, demand: 100, interruptible: {max_kw: 40, price: 0.5}}
            """;

    private final Field field;

    /** {@code wiring} has the keys {@code meters}, {@code outputs} and {@code live}. */
    public WiredPark(Path folder, String wiring) {
        this.field = load(folder, wiring).field();
    }

    private static LoadedPark load(Path folder, String wiring) {
        return ParkFolder.load(
                new ParkFolder(folder).hourly(2, wiring + DEVICES),
                TestOverrides.overriding().purpose(Purpose.CHECK));
    }

    /** The mistakes of a wiring that has to be refused. It starts on line 6. */
    public static String errors(Path folder, String wiring) {
        return org.junit.jupiter.api.Assertions.assertThrows(BadInput.class, () -> load(folder, wiring))
                .getMessage();
    }

    /** Opens meters by their positions in the park file. */
    public PointSource meters(Readings receiver, Integer... points) {
        return field.inputs().get(points[0]).protocol().orElseThrow().openMeters("meters", List.of(points), receiver);
    }

    public Field field() {
        return field;
    }

    /** Opens the first channel of the first output. */
    public SetPointSink output() {
        Field.Output.Channel channel = field.outputs().get(0).channels().get(0);
        return channel.protocol().openOutput("output", channel.index());
    }

    @Override
    public void close() {
        field.protocols().forEach(Protocol::close);
    }
}
