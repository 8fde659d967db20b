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

    /** Opens the first output. */
    public SetPointSink output() {
        Field.Output output = field.outputs().get(0);
        return output.protocol().openOutput("output", output.device());
    }

    @Override
    public void close() {
        field.protocols().forEach(Protocol::close);
    }
}
